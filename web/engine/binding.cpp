// A module's one function, as JavaScript sees it.
#include "binding.hpp"
#include <emscripten/bind.h>
#include <emscripten/val.h>
#include <exception>
#include <string>
#include "messages.hpp"
#include "preset/json.hpp"

namespace ifsrender::web {
namespace {

// `progress` is a function that is told of each share of the work, or is undefined.
Resources resources_for(emscripten::val& progress) {
  Resources resources = {.wants_digest = false};
  if (progress.isUndefined()) return resources;
  resources.advance = [&progress](double share) { progress(share); };
  return resources;
}

emscripten::val answer(const std::string& text, const std::string& bytes,
                       emscripten::val progress) {
  Answer answer;
  try {
    const Document request = {"request", read_json(text, "request")};
    answer = answer_to(Field(request), bytes, resources_for(progress));
  } catch (const std::exception& error) {
    answer.json.set("error", Value::of_text(message_of(error)));
  }
  const emscripten::val view(
      emscripten::typed_memory_view(answer.bytes.size(), answer.bytes.data()));
  emscripten::val result = emscripten::val::object();
  result.set("bytes", view.call<emscripten::val>("slice"));
  result.set("json", compact_json(answer.json));
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(engine) { emscripten::function("answer", &answer); }

}  // namespace ifsrender::web
