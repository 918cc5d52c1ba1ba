#include <nlohmann/json.hpp>
#include <algorithm>
#include <string>
#include "base/words.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

class Writer {
 public:
  explicit Writer(bool pretty) : pretty_(pretty) {}

  std::string write(const Value& value) && {
    add(value, 0);
    return std::move(out_);
  }

 private:
  void add_string(const std::string& text) {
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    if (std::ranges::all_of(text, is_plain)) {
      out_.append(1, '"').append(text) += '"';
      return;
    }
    const bool ascii = !pretty_ || printable(text) != text;
    out_ += nlohmann::json(text).dump(-1, ' ', ascii, nlohmann::json::error_handler_t::replace);
  }

  void new_line(std::size_t depth) { out_.append("\n").append(2 * depth, ' '); }

  void add(const Value& value, std::size_t depth) {
    if (value.kind == Value::Kind::text) return add_string(value.text);
    if (value.is_scalar()) {
      out_ += value.kind == Value::Kind::null ? "null" : value.text;
      return;
    }
    const bool object = value.kind == Value::Kind::object;
    const bool tall = pretty_ && depth < 2 && !value.items.empty() &&
                      (object || !std::ranges::all_of(value.items, &Value::is_scalar));
    out_ += object ? '{' : '[';
    for (const Value& item : value.items) {
      if (&item != value.items.data()) out_ += pretty_ && !tall ? ", " : ",";
      if (tall) new_line(depth + 1);
      if (object) {
        add_string(item.key);
        out_ += pretty_ ? ": " : ":";
      }
      add(item, depth + 1);
    }
    if (tall) new_line(depth);
    out_ += object ? '}' : ']';
  }

  bool pretty_;
  std::string out_;
};

}  // namespace

std::string compact_json(const Value& value) { return Writer(false).write(value); }

std::string pretty_json(const Value& value) { return Writer(true).write(value) + "\n"; }

}  // namespace ifsrender
