#include "preset/time.hpp"
#include <algorithm>
#include <cmath>
#include "base/expression.hpp"
#include "base/fail.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "preset/equation.hpp"
#include "preset/key_table.hpp"

namespace ifsrender {
namespace {

bool item_uses_time(std::string_view item, ItemType type) {
  if (!ValueType{type}.is_numeric() || item.find_first_of("tT") == std::string_view::npos)
    return false;
  // After the digits of a count, as in 2T, the letter means a million million.
  const std::string_view word = trim(item);
  const bool is_count = type == ItemType::whole && word.size() > 1 &&
                        word.find_first_not_of("0123456789.") == word.size() - 1;
  return !is_count && read_constant(item, 0.0).uses_time;
}

std::string item_at_time(std::string_view item, ItemType type, double time) {
  if (!item_uses_time(item, type)) return std::string(item);
  const Quantity value = evaluate(item, time);
  if (type == ItemType::angle) return format_number(as_degrees(value, item));
  return format_number(type == ItemType::whole ? std::round(value.constant.re) : value.constant.re);
}

std::string formula_of(const Affine& map) {
  return format_text("x' = {}*x + {}*y + {}, y' = {}*x + {}*y + {}", map.a, map.b, map.e, map.c,
                     map.d, map.f);
}

}  // namespace

bool uses_time(std::string_view text, ItemType type) {
  return text.find_first_of("tT") != std::string_view::npos &&
         std::ranges::any_of(split(text, ","),
                             [type](std::string_view item) { return item_uses_time(item, type); });
}

std::string at_time(std::string_view text, ItemType type, double time) {
  if (!uses_time(text, type)) return std::string(text);
  std::string result;
  for (const std::string_view item : split(text, ","))
    result += item_at_time(item, type, time) + ",";
  result.pop_back();
  return result;
}

bool fix_time(Value& preset, double time) {
  bool has_any = false;
  for_each_scalar(preset, [&](Value& value, const KeySpec& key) {
    if (value.kind != Value::Kind::text) return;
    const bool is_formula = key.name == "formula" || key.type.item == ItemType::map;
    if (!(is_formula ? formula_uses_time(value.text) : uses_time(value.text, key.type.item)))
      return;
    has_any = true;
    value.text = in_context(key.name, [&] {
      return is_formula ? formula_of(read_formula(value.text, time))
                        : at_time(value.text, key.type.item, time);
    });
    if (to_number(value.text)) value.kind = Value::Kind::number;
  });
  return has_any;
}

}  // namespace ifsrender
