#include <algorithm>
#include <string>
#include <string_view>
#include "base/words.hpp"
#include "import/text/markup.hpp"

namespace ifsrender {

namespace {

// Without its attributes, its emphasis and any template around it.
std::string content_of(std::string_view cell) {
  std::string text(cell.substr(cell.rfind('|') + 1));
  std::erase_if(text, [](char c) { return c == '\''; });
  if (holds(cell, "{{") && holds(text, "}}")) text.erase(text.rfind("}}"));
  return std::string(trim(text));
}

void add_cells(std::string_view line, PageWriter& page) {
  const std::string_view between = line[0] == '!' && holds(line, "!!") ? "!!" : "||";
  for (line.remove_prefix(1);;) {
    const std::size_t end = line.find(between);
    page.start_cell();
    page.add(content_of(line.substr(0, end)));
    if (end == std::string_view::npos) return;
    line.remove_prefix(end + 2);
  }
}

}  // namespace

std::string without_wiki_tables(std::string text) {
  if (!holds(text, "{|") && !holds(text, "\n|-\n")) return text;
  PageWriter page;
  bool in_table = !holds(text, "{|");
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view whole = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(whole.size() + 1, rest.size()));
    const std::string_view line = trim(whole);
    in_table = in_table || line.starts_with("{|");
    if (in_table && is_listed(line.substr(0, 2), "{| |- |+ |}") &&
        !is_among(char_at(line, 2), ".0123456789")) {
      page.end_row();
      in_table = !line.starts_with("|}");
    } else if (in_table && is_among(char_at(line, 0), "|!")) {
      add_cells(line, page);
    } else {
      page.add(whole);
    }
    page.add("\n");
  }
  return page.page();
}

}  // namespace ifsrender
