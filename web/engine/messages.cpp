#include "messages.hpp"
#include <new>
#include "base/fail.hpp"

namespace ifsrender::web {
namespace {

// Advice is left out unless the page has a control for it.
std::string page_action(const Advice& advice) {
  if (advice.key == "columns") return "choose their order under Columns";
  if (advice.key == "stage") return "choose a stage";
  if (advice.key == "as_maps") return "press Edit as maps";
  return "";
}

}  // namespace

std::string message_of(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr)
    return "this needs more memory than a page has";
  std::string message = error.what();
  constexpr std::string_view bad_syntax = "not valid JSON";
  if (const std::size_t at = message.find(bad_syntax); at != std::string::npos)
    message.replace(at, bad_syntax.size(), "the preset has a mistake");
  // If any order of columns would do, the page has already chosen one.
  const Advice advice = advice_of(error);
  return advice.key == "columns" ? message : advice.after(message, page_action(advice));
}

Value list_of_notices(const Notices& notices) {
  Value list = Value::list();
  for (const Notice& notice : notices) {
    if (notice.kind != NoticeKind::no_effect)
      list.items.push_back(Value::of_text(notice.line(page_action(notice.advice))));
  }
  return list;
}

}  // namespace ifsrender::web
