// The engine's one function, as JavaScript sees it.
#include <emscripten/bind.h>
#include <emscripten/val.h>
#include <cstdint>
#include <exception>
#include <new>
#include <string>
#include "base/fail.hpp"
#include "preset/json.hpp"
#include "requests.hpp"

namespace ifsrender::web {
namespace {

Answer answer_to(const std::string& text, const std::string& bytes) {
  const Document document = {"request", read_json(text, "request")};
  const Field request(document);
  const std::string ask(request.at("ask").text());
  if (ask == "list") return list_presets();
  if (ask == "open") return open_input(request, bytes);
  if (ask == "edit") return edit_preset(request);
  if (ask == "draw") return draw_picture(request);
  if (ask == "save") return save_png(request);
  if (ask == "dimension") return find_dimension(request);
  fail("there is no request {}", ask);
}

emscripten::val answer(const std::string& request, const std::string& bytes) {
  Answer answer;
  try {
    answer = answer_to(request, bytes);
  } catch (const std::bad_alloc&) {
    answer.json.set("error", Value::of_text("this needs more memory than a page has"));
  } catch (const std::exception& error) {
    answer.json.set("error", Value::of_text(error.what()));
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
