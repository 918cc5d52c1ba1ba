#include "import/text/weights.hpp"
#include <algorithm>
#include <optional>
#include <string>
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "import/text/lines.hpp"

namespace ifsrender {

namespace {

using Form = Weight::Form;

bool names_weights(std::string_view word) {
  word = word.substr(0, word.find_last_not_of("0123456789_") + 1);
  return is_listed(
      word, "p ps pr prob probs proba probability probabilities weight weights chance chances");
}

// A decimal or a fraction, with any percent sign.
std::optional<Weight> take_number(std::string_view& text) {
  const std::size_t length = std::min(text.find_first_not_of("0123456789./"), text.size());
  std::string_view digits = text.substr(0, length);
  while (digits.ends_with('.') || digits.ends_with('/')) digits.remove_suffix(1);
  std::string_view rest = text.substr(length);
  if (char_at(rest, 0) == 'e' && is_any_of(char_at(rest, 1), "-+0123456789"))
    digits =
        text.substr(0, std::min(text.find_first_not_of("0123456789", length + 2), text.size()));
  const std::optional<double> value = to_number(digits);
  text.remove_prefix(std::max({digits.size(), length, std::size_t{1}}));
  if (!value) return std::nullopt;
  rest = text;
  // After a fraction of one, a sign that stands apart starts a comment.
  if (*value >= 1 || !rest.starts_with(" %")) take_prefix(rest, " ");
  if (!take_prefix(rest, "%") && !take_prefix(rest, "percent") && !take_prefix(rest, "per cent"))
    return Weight{*value, Form::plain};
  text = rest;
  return Weight{to_number(std::string(digits) + "%").value_or(*value / 100), Form::percentage};
}

bool starts_number(std::string_view text) {
  return is_digit(char_at(text, 0)) || (text.starts_with('.') && is_digit(char_at(text, 1)));
}

}  // namespace

std::vector<Weight> find_weights(std::string_view text) {
  std::vector<Weight> weights;
  // A percentage needs no word before it, but a plain number does.
  bool follows_word = false;
  while (!text.empty()) {
    if (starts_number(text)) {
      const std::optional<Weight> number = take_number(text);
      if (number && (follows_word || number->form == Form::percentage)) weights.push_back(*number);
    } else if (const std::string_view word = first_word(text); !word.empty()) {
      text.remove_prefix(word.size());
      follows_word = names_weights(word) || (follows_word && is_listed(word, "of is are and f"));
      // Its index, as in `p_{2}` and `p(2)`.
      const std::size_t close = text.substr(0, 5).find_first_of(")]}");
      if (names_weights(word) && is_any_of(char_at(text, 0), "([{") &&
          close != std::string_view::npos)
        text.remove_prefix(close + 1);
    } else {
      follows_word = follows_word && is_any_of(text[0], " \t=:,([{$*\"'");
      text.remove_prefix(1);
    }
  }
  return weights;
}

std::vector<WeightList> find_weight_lists(std::string_view input) {
  constexpr std::size_t max_lists = 8;
  constexpr std::size_t longest_label = 48;
  std::vector<WeightList> lists;
  for_each_line(input, [&](std::string_view line, int number) {
    skip_spaces(line);
    if (lists.size() == max_lists || !is_letter(char_at(line, 0))) return;
    const std::size_t sign = line.substr(0, longest_label).find_first_of("=:\t<");
    if (sign == std::string_view::npos) return;
    const std::string label = lowercase(line.substr(0, sign));
    if (std::ranges::none_of(tokens(label, " []."), names_weights)) return;
    // A list in brackets may go on for more lines.
    const auto start = static_cast<std::size_t>(line.data() - input.data()) + sign;
    std::string_view text =
        line.substr(sign, comment_place(line) - std::min(sign, comment_place(line)));
    if (text.find_first_of("([{") != std::string_view::npos)
      text = input.substr(start, input.substr(start, 32 * limits::maps).find_first_of(")]}"));
    WeightList list = {{}, number};
    while (!text.empty()) {
      if (!starts_number(text)) {
        text.remove_prefix(std::max<std::size_t>(first_word(text).size(), 1));
      } else if (const std::optional<Weight> weight = take_number(text)) {
        list.weights.push_back(weight->value);
      }
    }
    if (list.weights.size() > 1) lists.push_back(std::move(list));
  });
  return lists;
}

}  // namespace ifsrender
