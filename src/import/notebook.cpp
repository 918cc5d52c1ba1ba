#include "import/notebook.hpp"
#include <algorithm>
#include <span>

namespace ifsrender {

std::optional<std::string> notebook_text(const Value& root) {
  const Value* cells = root.find("cells");
  if (cells == nullptr || root.find("nbformat") == nullptr) return std::nullopt;
  std::string text;
  int line = 1;
  for (const Value& cell : cells->items) {
    const Value* source = cell.find("source");
    if (source == nullptr) continue;
    for (const Value& part : source->is_scalar() ? std::span(source, 1) : source->items) {
      for (; line < part.place.line; ++line) text += '\n';
      text += part.text;
      line += static_cast<int>(std::ranges::count(part.text, '\n'));
    }
    // This ends a line without changing the count.
    text += '\r';
  }
  return text;
}

}  // namespace ifsrender
