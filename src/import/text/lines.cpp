#include "import/text/lines.hpp"
#include "base/expression.hpp"
#include "base/numbers.hpp"

namespace ifsrender {

bool starts_comment(std::string_view text, std::size_t place) {
  const char mark = text[place];
  if (mark != '#' && mark != '/' && mark != '%') return false;
  const char before = place == 0 ? '\n' : text[place - 1];
  if (mark == '/') return char_at(text, place + 1) == '/' && before != ':';
  if (mark == '#') {
    const std::string_view word = first_word(text.substr(place + 1, 8));
    const bool is_color =
        (word.size() == 3 || word.size() == 6) &&
        word.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
    // A spreadsheet's error stands for a number that is missing.
    if (is_listed(word, "N DIV REF VALUE NAME NUM NULL") &&
        is_any_of(char_at(text, place + 1 + word.size()), "/!?"))
      return false;
    return before == '\n' || (!is_color && !is_letter(before));
  }
  if (is_digit(before) || before == '(') return false;
  // `85 %` is a percentage unless words follow it.
  const bool follows_number = before == ' ' && place > 1 && is_digit(text[place - 2]);
  return !follows_number || is_in_word(char_at(text, place + 1)) ||
         (char_at(text, place + 1) == ' ' && is_letter(char_at(text, place + 2)));
}

std::size_t comment_place(std::string_view line) {
  std::size_t place = 0;
  while (place < line.size() && !starts_comment(line, place)) ++place;
  return place;
}

std::size_t count_numerals(std::string_view text) {
  std::size_t count = 0;
  char before = ' ';
  for (const char c : text) {
    if (is_digit(c) && !is_in_word(before)) ++count;
    if (c != '.' || !is_digit(before)) before = c;
  }
  return count;
}

std::optional<WrittenNumber> number_in(std::string_view text) {
  if (const std::optional<double> plain = to_number(text)) return WrittenNumber{*plain};
  // A footnote's mark may follow a number, as in `1.6[2]`.
  if (const std::size_t mark = text.find('[');
      mark != std::string_view::npos && text.ends_with(']') && to_number(text.substr(0, mark)))
    return number_in(text.substr(0, mark));
  // A name such as `e`, `2d` or `(1)`, a date, or an accountant's `(0.04)` is no expression.
  constexpr std::size_t longest = 100;
  const auto is_sign = [](char c) {
    return is_any_of(c, "(^*/.") || static_cast<unsigned char>(c) >= 0x80;
  };
  if (text.size() > longest || (std::ranges::none_of(text, is_sign) && !text.ends_with("deg") &&
                                text != "0f" && text != "1f"))
    return std::nullopt;
  if (text.size() > 2 && text.ends_with(')') && text.starts_with('(') && is_digit(text[1]) &&
      text.find_first_not_of("(0123456789.)") == std::string_view::npos)
    return std::nullopt;
  if (contains(text, " (") && text.find_first_of("*/+") == std::string_view::npos)
    return std::nullopt;
  const Expression expression = read_constant(text);
  if (!expression.fault.empty()) return std::nullopt;
  return WrittenNumber{expression.value.constant.re + 0.0, expression.value.radians != 0};
}

}  // namespace ifsrender
