#include <nlohmann/json.hpp>
#include <algorithm>
#include <string>
#include <string_view>
#include <vector>
#include "base/fail.hpp"
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

using Json = nlohmann::json;

// The length of the string or comment that the text starts with.
std::size_t string_length(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2U : 1U;
  return std::min(end + 1, text.size());
}

std::size_t comment_length(std::string_view text) {
  if (text.starts_with("//") || text.starts_with('#'))
    return std::min(text.find('\n'), text.size());
  const std::size_t end = text.starts_with("/*") ? text.find("*/", 2) : std::string_view::npos;
  return end == std::string_view::npos ? 0 : end + 2;
}

// Blanks out comments and trailing commas, and mends typographic spaces and minus signs, without
// moving anything else.
std::string strict_json(std::string_view text) {
  std::string strict(text);
  std::size_t last = 0;
  bool after_value = false;
  for (std::size_t at = 0; at < text.size();) {
    std::string_view rest = text.substr(at);
    if (const std::size_t length = comment_length(rest); length > 0) {
      for (const std::size_t end = at + length; at < end; ++at) strict[at] = ' ';
      continue;
    }
    if (rest.starts_with("/*")) break;
    const std::size_t length = rest.front() == '"' ? string_length(rest) : 0;
    const char32_t c = plain_character(take_character(rest));
    std::size_t next = length > 0 ? at + length : text.size() - rest.size();
    // Digits need no mending, and are most of a preset.
    while (is_digit(text[at]) && next < text.size() && is_digit(text[next])) ++next;
    if (c == 0 || c == ' ' || c == '-') {
      strict.replace(at, next - at, next - at, ' ');
      if (c == '-') strict[next - 1] = '-';
    }
    if (c > ' ') {
      if ((c == ']' || c == '}') && strict[last] == ',' && after_value) strict[last] = ' ';
      const char before = strict[last];
      after_value = before != '[' && before != '{' && before != ',' && before != ':';
      last = at;
    }
    at = next;
  }
  return strict;
}

// The parser does not say where it is, so its input iterator does.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  const char** furthest;

  reference operator*() const { return *at; }
  Cursor& operator++() {
    *furthest = ++at;
    return *this;
  }
  bool operator==(const Cursor& other) const { return at == other.at; }
};

class ValueBuilder final : public nlohmann::json_sax<Json> {
 public:
  ValueBuilder(std::string_view text, std::string_view origin)
      : text_(text), strict_(strict_json(text)), origin_(origin), furthest_(strict_.data()) {}

  Value build() && {
    open_.emplace_back(Value::list());
    Json::sax_parse(Cursor{strict_.data(), &furthest_},
                    Cursor{strict_.data() + strict_.size(), &furthest_}, this);
    return std::move(open_.front().items.front());
  }

  bool null() override { return add({}); }
  bool boolean(bool value) override { return add(Value::of_boolean(value)); }
  bool number_integer(number_integer_t n) override {
    return add({Kind::number, std::to_string(n)});
  }
  bool number_unsigned(number_unsigned_t n) override {
    return add({Kind::number, std::to_string(n)});
  }
  bool number_float(number_float_t /*number*/, const string_t& text) override {
    // The parser writes the locale's decimal point into the text.
    std::string written = text;
    std::replace(written.begin(), written.end(), ',', '.');
    return add({Kind::number, std::move(written)});
  }
  bool string(string_t& text) override { return add({Kind::text, std::move(text)}); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Value::object()); }
  bool start_array(std::size_t /*size*/) override { return open(Value::list()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    constexpr std::size_t max_keys = 256;
    key_ = canonical_key(name);
    key_place_ = token_place();
    if (open_.back().find(key_) != nullptr) refuse(key_place_, "duplicate key " + quote(name));
    if (open_.back().items.size() == max_keys) refuse(key_place_, "more keys than a preset has");
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const Json::exception& error) override {
    constexpr int number_overflow = 406;
    if (error.id == number_overflow)
      refuse(token_place(), quote(token) + " is not a finite number");
    std::string cause = error.what();
    cause = cause.substr(std::min(cause.find(" - ") + 3, cause.size()));
    cause = cause.substr(0, cause.find("; last read"));
    const Place place = token_place();
    const std::string_view line = text_.substr(counted_, text_.find('\n', counted_) - counted_);
    throw JsonSyntaxError(format_text("{}: not valid JSON: {}{}", format_place(origin_, place),
                                      cause, trim(line).empty() ? "" : ", at " + quote(line)));
  }

 private:
  using Kind = Value::Kind;

  [[noreturn]] void refuse(Place place, const std::string& cause) const {
    fail("{}: {}", format_place(origin_, place), cause);
  }

  // Where the token that the parser has just read began.
  Place token_place() {
    const std::size_t start =
        std::min(strict_.find_first_not_of(" \t\n,:", token_end_), text_.size());
    for (; counted_ < start; ++counted_) {
      place_ = text_[counted_] == '\n' ? Place{place_.line + 1, 1}
                                       : Place{place_.line, place_.column + 1};
    }
    token_end_ = static_cast<std::size_t>(furthest_ - strict_.data());
    return place_;
  }

  void label(Value& value) {
    value.place = token_place();
    if (++count_ > limits::values) {
      refuse(value.place, format_text("past the limit of {} values", limits::values));
    }
    if (open_.back().kind != Kind::object) return;
    value.key = std::move(key_);
    value.place = key_place_;
  }

  bool add(Value value) {
    label(value);
    open_.back().items.push_back(std::move(value));
    return true;
  }

  bool open(Value value) {
    label(value);
    if (open_.size() > limits::nesting) {
      refuse(value.place, format_text("nested past the limit of {} levels", limits::nesting));
    }
    open_.push_back(std::move(value));
    return true;
  }

  bool close() {
    token_end_ = static_cast<std::size_t>(furthest_ - strict_.data());
    open_[open_.size() - 2].items.push_back(std::move(open_.back()));
    open_.pop_back();
    return true;
  }

  std::string_view text_;
  std::string strict_;
  std::string_view origin_;
  const char* furthest_;
  std::size_t token_end_ = 0;
  std::size_t counted_ = 0;
  Place place_ = {1, 1};

  std::vector<Value> open_;
  std::string key_;
  Place key_place_;
  std::size_t count_ = 0;
};

}  // namespace

Value read_json(std::string_view text, std::string_view origin) {
  return ValueBuilder(text, origin).build();
}

}  // namespace ifsrender
