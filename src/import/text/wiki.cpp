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
  if (contains(cell, "{{") && contains(text, "}}")) text.erase(text.rfind("}}"));
  return std::string(trim(text));
}

void add_cells(std::string_view line, TextWriter& input) {
  const std::string_view between = line[0] == '!' && contains(line, "!!") ? "!!" : "||";
  for (line.remove_prefix(1);;) {
    const std::size_t end = line.find(between);
    input.start_cell();
    input.add(content_of(line.substr(0, end)));
    if (end == std::string_view::npos) return;
    line.remove_prefix(end + 2);
  }
}

}  // namespace

std::string without_wiki_tables(std::string text) {
  if (!contains(text, "{|") && !contains(text, "\n|-\n")) return text;
  TextWriter input;
  bool in_table = !contains(text, "{|");
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view whole = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(whole.size() + 1, rest.size()));
    const std::string_view line = trim(whole);
    in_table = in_table || line.starts_with("{|");
    if (in_table && is_listed(line.substr(0, 2), "{| |- |+ |}") &&
        !is_any_of(char_at(line, 2), ".0123456789")) {
      input.end_row();
      in_table = !line.starts_with("|}");
    } else if (in_table && is_any_of(char_at(line, 0), "|!")) {
      add_cells(line, input);
    } else {
      input.add(whole);
    }
    input.add("\n");
  }
  return input.input();
}

}  // namespace ifsrender
