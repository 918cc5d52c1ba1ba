#include "import/text/literals.hpp"
#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "import/text/lines.hpp"

namespace ifsrender {

namespace {

using Kind = Value::Kind;

constexpr std::size_t longest_item = 200;

// The length of a bracket that is part of one value, as in `sqrt(3)/4` and `table[4]`; or zero.
std::size_t inline_length(std::string_view text, char before) {
  if (text[0] != '(' && !is_in_word(before) && !is_any_of(before, "]}^")) return 0;
  int depth = 0;
  for (std::size_t i = 0; i < std::min(text.size(), longest_item); ++i) {
    const char c = text[i];
    const bool parts_numbers = c == ' ' && i > 0 && (is_digit(text[i - 1]) || text[i - 1] == '.') &&
                               count_numerals(text.substr(i, 3)) > 0 && char_at(text, i + 2) != ' ';
    if (is_any_of(c, ",;\n\r") || parts_numbers || depth > 8) return 0;
    depth += (is_any_of(c, "([{") ? 1 : 0) - (is_any_of(c, ")]}") ? 1 : 0);
    if (depth == 0) return i + 1;
  }
  return 0;
}

// `double table[4][7]` gives "table", and `"Weight"` gives "p".
std::string label_in(std::string_view& text) {
  text = trim(text);
  while (text.ends_with(']') && contains(text, "[")) text = trim(text.substr(0, text.rfind('[')));
  if (text.ends_with('"') || text.ends_with('\'')) {
    const std::size_t open = text.substr(0, text.size() - 1).rfind(text.back());
    if (open != std::string_view::npos) {
      const std::string_view name = text.substr(open + 1, text.size() - open - 2);
      text = text.substr(0, open);
      return canonical_key(name);
    }
  }
  const std::size_t start = text.find_last_of(" \t.") + 1;
  std::string label = canonical_key(text.substr(start));
  text = text.substr(0, start);
  return label;
}

Value scalar_of(std::string_view text) {
  if (text.size() >= 2 && is_any_of(text.front(), "\"'") && text.back() == text.front())
    return Value::of_text(printable(text.substr(1, text.size() - 2)));
  const std::optional<WrittenNumber> number = number_in(text);
  if (number && !number->is_angle)
    return std::ranges::all_of(text, is_digit) && text[0] != '0'
               ? Value{Kind::number, std::string(text)}
               : Value::of(number->value);
  return Value::of_text(printable(text.substr(0, longest_item)));
}

class Scanner {
 public:
  explicit Scanner(std::string_view input) : text_(input), open_(1) { found_.rest = input; }

  Literals scan() && {
    while (at_ < text_.size()) step();
    end_item();
    close_all();
    found_.values = std::move(open_.front().group.items);
    return std::move(found_);
  }

 private:
  struct Bracket {
    Value group = Value::list();
    std::size_t start = 0;
    /// A function's name stands before it.
    bool is_call = false;
    /// The items that are whole rows already.
    std::size_t rows = 0;
    /// At any depth.
    std::size_t numbers = 0;
    std::size_t words = 0;
  };

  std::string_view pending() const { return trim(text_.substr(item_, at_ - item_)); }
  void skip_to(std::size_t place) { item_ = at_ = std::min(place, text_.size()); }

  void step() {
    const char c = text_[at_];
    // Most of a text is these, so they are passed before any costlier test.
    if (is_in_word(c) || c == ' ' || c == '.') {
      ++at_;
      return;
    }
    if (starts_comment(text_, at_) || text_.substr(at_).starts_with("/*") ||
        text_.substr(at_).starts_with("-- ")) {
      skip_comment();
    } else if (is_any_of(c, "\"'") && open_.size() > 1 && at_ - item_ < longest_item &&
               pending().empty()) {
      const std::size_t length =
          text_.substr(at_ + 1, 5 * longest_item).find_first_of(std::string{c, '\n'});
      at_ += length != std::string_view::npos && text_[at_ + 1 + length] == c ? length + 2 : 1;
    } else if (is_any_of(c, "([{")) {
      const std::size_t length = inline_length(text_.substr(at_), at_ > 0 ? text_[at_ - 1] : ' ');
      at_ += length;
      if (length == 0) open();
    } else if (is_any_of(c, ":=") || (c == '<' && char_at(text_, at_ + 1) == '-')) {
      take_label(c == '<' ? 2 : 1);
    } else if (is_any_of(c, ",;\n\r)]}")) {
      end_item();
      if (c == ';') end_row();
      if (c == ',') label_.clear();
      if (is_any_of(c, ")]}") && open_.size() > 1) close();
      if (c == '\n') ++line_;
      skip_to(at_ + 1);
    } else {
      ++at_;
    }
  }

  void skip_comment() {
    end_item();
    if (!text_.substr(at_).starts_with("/*")) return skip_to(text_.find('\n', at_));
    const std::size_t end = std::min(text_.find("*/", at_ + 2), text_.size());
    line_ += static_cast<int>(std::ranges::count(text_.substr(at_, end - at_), '\n'));
    skip_to(end + 2);
  }

  void take_label(std::size_t sign_length) {
    if (text_.substr(at_).starts_with("::")) {
      at_ += 2;
      return;
    }
    std::string_view before = pending();
    if (!before.empty()) {
      std::string label = label_in(before);
      // `a=0.5 b=0` has the value of a in front of the label b.
      if (!label_.empty() && number_in(trim(before))) add_scalar(trim(before));
      label_ = std::move(label);
    }
    skip_to(at_ + sign_length);
  }

  void end_item() {
    std::string_view text = pending();
    while (text.ends_with("...") || text.ends_with('\\'))
      text = trim(text.substr(0, text.size() - (text.back() == '.' ? 3 : 1)));
    item_ = at_;
    if (text.empty()) return;
    if (open_.size() == 1) {
      // Outside brackets only a number counts, after a label or after a bracket on its line.
      const std::vector<Value>& found = open_.front().group.items;
      if ((!label_.empty() || (!found.empty() && last_line_ == line_)) && number_in(text))
        add_scalar(text);
      label_.clear();
      return;
    }
    const std::vector<std::string_view> words =
        is_any_of(text[0], "\"'") ? std::vector<std::string_view>() : tokens(text, " \t");
    const auto numbers = static_cast<std::size_t>(std::ranges::count_if(
        words, [](std::string_view word) { return number_in(word).has_value(); }));
    if (numbers < 2 || (numbers < words.size() && (2 * numbers < words.size() || number_in(text))))
      return add_scalar(text);
    for (const std::string_view word : words) add_scalar(word);
  }

  void add_scalar(std::string_view text) {
    Value value = scalar_of(text);
    ++(value.kind == Kind::number || is_digit(text[0]) ? open_.back().numbers : open_.back().words);
    value.key = std::exchange(label_, {});
    value.place = {line_, 0};
    if (++count_ > limits::values)
      fail("line {}: past the limit of {} values", line_, limits::values);
    open_.back().group.items.push_back(std::move(value));
  }

  void open() {
    if (open_.size() > limits::nesting) {
      found_.too_deep_line = line_;
      close_all();
    }
    std::string_view name = pending();
    // In `[0.5 0 [1 2]]`, what stands before the bracket is data.
    if (open_.size() > 1 && !name.empty() && !is_letter(name[0])) end_item();
    Bracket& bracket =
        open_.emplace_back(Bracket{.start = at_, .is_call = text_[at_] == '(' && !name.empty()});
    bracket.group.key =
        label_.empty() && open_.size() == 2 && !bracket.is_call ? label_in(name) : label_;
    bracket.group.place = {line_, 0};
    label_.clear();
    skip_to(at_ + 1);
  }

  void end_row() {
    std::vector<Value>& items = open_.back().group.items;
    const auto start = items.begin() + static_cast<std::ptrdiff_t>(open_.back().rows);
    if (open_.size() == 1 || start == items.end()) return;
    Value row = {Kind::list,
                 "",
                 {std::make_move_iterator(start), std::make_move_iterator(items.end())},
                 "",
                 start->place};
    items.erase(start, items.end());
    items.push_back(row.items.size() == 1 ? std::move(row.items[0]) : std::move(row));
    open_.back().rows = items.size();
  }

  void close_all() {
    while (open_.size() > 1) {
      const Bracket& last = open_.back();
      if (text_[last.start] != '(' && contains_data(last, 4))
        found_.unclosed_line = last.group.place.line;
      // It may be a stray bracket in prose, and must not hide a table.
      open_.back().words = limits::values;
      close();
    }
  }

  static bool contains_data(const Bracket& bracket, std::size_t min_numbers) {
    return bracket.numbers >= min_numbers && bracket.numbers > 2 * bracket.words;
  }

  void close() {
    if (open_.back().rows > 0) end_row();
    Bracket bracket = std::move(open_.back());
    open_.pop_back();
    label_.clear();
    last_line_ = line_;
    if (contains_data(bracket, text_[bracket.start] == '(' ? 4 : 2)) {
      for (char& c : std::span(found_.rest)
                         .subspan(bracket.start, std::min(at_ + 1, text_.size()) - bracket.start))
        c = c == '\n' ? c : ' ';
    }
    open_.back().numbers += bracket.numbers;
    open_.back().words += bracket.words;
    Value group = shaped(std::move(bracket.group), bracket.is_call);
    if (bracket.numbers > 0 || open_.size() > 1 || group.find("maps") != nullptr) {
      open_.back().group.items.push_back(std::move(group));
    } else {
      count_ -= std::min(count_, bracket.words);
    }
  }

  static Value shaped(Value group, bool is_call) {
    const auto has_label = [](const Value& item) { return !item.key.empty(); };
    std::vector<Value>& items = group.items;
    // `np.array([...], dtype=float)` is its first argument.
    if (is_call && !items.empty() && !items[0].is_scalar() && !has_label(items[0]) &&
        std::all_of(items.begin() + 1, items.end(), [](const Value& item) {
          return !item.key.empty() && item.key != "p" && item.is_scalar();
        })) {
      items[0].key = group.key;
      return std::move(items[0]);
    }
    constexpr std::size_t max_keys = 64;
    const auto is_first_of_its_name = [&](const Value& item) {
      return &*std::ranges::find(items, item.key, &Value::key) == &item;
    };
    if (!items.empty() && items.size() <= max_keys && std::ranges::all_of(items, has_label) &&
        std::ranges::all_of(items, is_first_of_its_name))
      group.kind = Kind::object;
    return group;
  }

  std::string_view text_;
  Literals found_;
  /// The first stands for the text itself.
  std::vector<Bracket> open_;
  std::size_t at_ = 0;
  /// Where the text that is yet to be taken starts.
  std::size_t item_ = 0;
  /// For the next value.
  std::string label_;
  int line_ = 1;
  /// Where a bracket was last closed.
  int last_line_ = 0;
  std::size_t count_ = 0;
};

}  // namespace

Literals find_literals(std::string_view input) { return Scanner(input).scan(); }

}  // namespace ifsrender
