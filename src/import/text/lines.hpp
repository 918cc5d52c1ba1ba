// Splitting text into lines, and telling numbers from comments.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include "base/words.hpp"

namespace ifsrender {

/// Calls `visit(line, number)`. In a text, `\r` ends a row that markup held, so it starts a new
/// line with the same number.
template <class Visit>
void for_each_line(std::string_view input, Visit&& visit) {
  for (int number = 1; !input.empty(); ++number) {
    std::string_view line = input.substr(0, input.find('\n'));
    input.remove_prefix(std::min(line.size() + 1, input.size()));
    while (!line.empty()) {
      const std::string_view row = line.substr(0, line.find('\r'));
      line.remove_prefix(std::min(row.size() + 1, line.size()));
      visit(row, number);
    }
  }
}

/// Whether a comment starts at this place: `#`, `//` or `%`, but not a colour or a percentage.
bool starts_comment(std::string_view text, std::size_t place);

/// Where the line's comment starts, or its length.
std::size_t comment_place(std::string_view line);

/// The runs of digits, each with any decimal point, that are not part of a word.
std::size_t count_numerals(std::string_view text);

/// A number as a cell or a program has it: plain, with a type's mark, or as an expression.
struct WrittenNumber {
  double value;
  /// It has a unit such as `deg`, so its text says more than its value.
  bool is_angle = false;
};
std::optional<WrittenNumber> number_in(std::string_view text);

}  // namespace ifsrender
