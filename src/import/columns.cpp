#include "import/columns.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/math_text.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "import/format_hints.hpp"
#include "preset/field.hpp"

namespace ifsrender {

namespace {

constexpr std::string_view layout_names = "a b c d e f p cumulative r s theta phi";

constexpr std::array<std::pair<std::string_view, std::string_view>, 14> other_names = {{
    {"a", "a11"},
    {"b", "a12"},
    {"c", "a21"},
    {"d", "a22"},
    {"e", "tx dx b1"},
    {"f", "ty dy b2"},
    {"p", "prob probs probabilities weights chance"},
    {"cumulative", "cum cumul"},
    {"r", "sx"},
    {"s", "sy"},
    {"phi", "psi"},
    {"name", "name part"},
    {"color", "color"},
    {"opacity", "opacity"},
}};

[[noreturn]] void refuse(const Document& document, const Value& map, std::string_view cause,
                         Advice advice = {}) {
  fail_with(std::move(advice), "{}: {}", document.label(map.place), cause);
}

bool has(std::span<const std::string> names, std::string_view name) {
  return std::ranges::count(names, name) > 0;
}

// Takes the map's numbers out, in their order, and leaves an object with its other keys.
std::vector<Value> take_numbers(Value& map, bool with_weight) {
  std::vector<Value> numbers;
  if (map.kind == Value::Kind::list) {
    map.kind = Value::Kind::object;
    return std::exchange(map.items, {});
  }
  if (Value* row = map.find(row_key)) {
    numbers = std::move(row->items);
    map.erase(row_key);
    return numbers;
  }
  for (const std::string_view key : tokens("a b c d r s theta phi e f p", " ")) {
    const Value* number = map.find(key);
    if (number == nullptr || (key == "p" && !with_weight)) continue;
    numbers.push_back(*number);
    map.erase(key);
  }
  return numbers;
}

void rename_numbers(const Document& document, Value& map, const ColumnNames& columns) {
  const bool is_row = map.kind == Value::Kind::list || map.find(row_key) != nullptr;
  if (!is_row && map.find("e") == nullptr) {
    // However the map is spelled, its weight may be a running total.
    if (columns !=
            parse_columns("a,b,c,d,e,f," + std::string(has(columns, "p") ? "p" : "cumulative")) ||
        map.find("p") == nullptr)
      refuse(document, map, "naming the columns needs maps that are rows, or have the keys a to f");
    map.find("p")->key = columns.back();
    return;
  }
  std::vector<Value> numbers = take_numbers(map, columns.size() > 6);
  if (numbers.size() != columns.size()) {
    refuse(document, map,
           format_text("this map has {} numbers, and the list of columns has {}{}", numbers.size(),
                       columns.size(),
                       numbers.size() > columns.size() ? "; write - for one to skip" : ""));
  }
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i] != "-") map.set(columns[i], std::move(numbers[i]));
  }
}

void name_in_usual_order(const Document& document, Value& map) {
  static const ColumnNames usual = {"a", "b", "c", "d", "e", "f", "p"};
  std::vector<Value> numbers = take_numbers(map, true);
  const std::size_t count = numbers.size();
  if (count >= 12 && count <= 14)
    refuse(document, map,
           format_text("this row has {} numbers, as a 3D map has; only 2D systems can be drawn",
                       count));
  if (count != 6 && count != 7) {
    refuse(document, map,
           format_text("this row has {} numbers, where a map has a b c d e f and maybe p", count),
           count < 6 ? Advice{"columns", "try", "if they are a scale, an angle and a move"}
                     : advice_to_name_columns());
  }
  for (std::size_t i = 0; i < count; ++i) map.set(usual[i], std::move(numbers[i]));
}

// Nobody turns every map by a few degrees and a fraction.
bool has_radians(const Value& maps) {
  bool has_fraction = false;
  for (const Value& map : maps.items) {
    for (const std::string_view key : {"theta", "phi"}) {
      const Value* angle = map.find(key);
      if (angle == nullptr) continue;
      const std::optional<double> bare = to_number(angle->text);
      if (!bare || std::abs(*bare) > 2 * std::numbers::pi + 0.01) return false;
      has_fraction = has_fraction || *bare != std::floor(*bare);
    }
  }
  return has_fraction;
}

void respell_polar(Value& map, bool in_radians) {
  const auto pair = [&](std::string_view first, std::string_view second) {
    Value list = Value::list();
    for (const std::string_view key : {first, second}) {
      const Value* number = map.find(key) != nullptr ? map.find(key) : map.find(first);
      list.items.push_back(number != nullptr ? *number : Value::of(0));
    }
    map.erase(first);
    map.erase(second);
    return list;
  };
  map.set("scale", pair("r", "s"));
  for (Value& angle : map.set("rotate", pair("theta", "phi")).items) {
    if (in_radians) angle = Value::of(to_number(angle.text).value_or(0) * (180 / std::numbers::pi));
  }
  map.set("offset", pair("e", "f"));
}

void subtract_totals(Document& document) {
  std::vector<double> weights;
  double before = 0;
  for (const Field& map : Field(document).at("maps").items(1, limits::maps, "maps")) {
    const double total = map.at("cumulative").weight();
    if (total < before)
      map.at("cumulative")
          .refuse(format_text("a running total cannot fall, as from {} to {}", before, total));
    // Rounding gives the 0.85 that was meant, and not 0.8499999999999999.
    weights.push_back(parse_number(format_text("{:.12g}", total - before)));
    before = total;
  }
  for (std::size_t i = 0; Value & map : document.root.find("maps")->items) {
    map.erase("cumulative");
    map.set("p", Value::of(weights[i++]));
  }
}

Entry make_entry(Document document, bool is_trusted) {
  const Value* name = document.root.find("name");
  std::string title = name != nullptr ? name->text : "";
  return {std::move(title), [own = std::move(document), is_trusted](const ColumnNames& columns) {
            Document copy = own;
            apply_columns(copy, columns);
            if (columns.empty() && !is_trusted) add_format_hint(copy);
            return copy;
          }};
}

}  // namespace

std::string column_named(std::string_view heading) {
  std::string word =
      plain_math(heading.substr(0, std::min(heading.find_first_of("([%"), std::size_t{64})));
  std::erase_if(word, [](char c) { return is_any_of(c, "*`$:={}'\".\\"); });
  word = canonical_key(word);
  // The index in a_i, or in a_11.
  if (word.size() > 2 && word[word.size() - 2] == '_' && is_any_of(word.back(), "ijkn"))
    word.resize(word.size() - 2);
  std::erase(word, '_');
  if (is_listed(word, layout_names)) return word;
  for (const auto& [name, others] : other_names) {
    if (is_listed(word, others)) return std::string(name);
  }
  return "";
}

bool names_a_map(std::span<const std::string> names) {
  const auto has_all = [&](std::initializer_list<std::string_view> wanted) {
    return std::ranges::all_of(wanted, [&](std::string_view name) { return has(names, name); });
  };
  return has_all({"a", "b", "c", "d", "e", "f"}) || has_all({"r", "theta", "e", "f"});
}

ColumnNames parse_columns(std::string_view list) {
  ColumnNames columns;
  for (const std::string_view word : tokens(list, ", ")) {
    std::string name = word == "-" ? "-" : column_named(word);
    if (name != "-" && !is_listed(name, layout_names))
      fail("unknown column {}; choose from {} and -, or give try", quote(word), layout_names);
    if (name != "-" && has(columns, name)) fail("the column {} is named twice", name);
    columns.push_back(std::move(name));
  }
  const auto has_any = [&](std::string_view names) {
    return std::ranges::any_of(columns,
                               [&](const std::string& name) { return is_listed(name, names); });
  };
  const bool is_polar = has_any("r s theta phi");
  if (is_polar ? has_any("a b c d") || !has_any("r") || !has_any("e") || !has_any("f")
               : !names_a_map(columns))
    fail(
        "{} does not describe a complete map: name all of a to f, or r, e and f with any of s, "
        "theta and phi",
        quote(list));
  if (has_any("p") && has_any("cumulative"))
    fail("give p or cumulative, not both; - skips a column");
  return columns;
}

Advice advice_to_name_columns() {
  return {"columns", "NAMES", "to say what the numbers are, with - for one to skip"};
}

std::vector<std::string> usual_columns() {
  std::vector<std::string> lists;
  for (const std::string order : {"a,b,c,d,e,f", "a,b,e,c,d,f", "a,c,b,d,e,f", "r,s,theta,phi,e,f",
                                  "r,s,theta,e,f", "r,s,e,f,theta", "r,theta,e,f"}) {
    for (std::string list : {order, order + ",p", "p," + order, order + ",cumulative"})
      lists.push_back(std::move(list));
  }
  return lists;
}

void apply_columns(Document& document, const ColumnNames& columns) {
  Value* maps = document.root.find("maps");
  if (maps == nullptr || maps->kind != Value::Kind::list) {
    if (!columns.empty()) fail("{}: naming the columns needs a system of maps", document.label());
    return;
  }
  for (Value& map : maps->items) {
    if (!columns.empty()) {
      rename_numbers(document, map, columns);
    } else if (map.find(row_key) != nullptr) {
      name_in_usual_order(document, map);
      document.has_bare_rows = true;
    }
  }
  if (!columns.empty()) document.has_bare_rows = false;
  const bool in_radians = has_radians(*maps);
  for (Value& map : maps->items) {
    if (map.find("r") != nullptr && map.find("e") != nullptr && map.find("f") != nullptr &&
        map.find("scale") == nullptr)
      respell_polar(map, in_radians);
  }
  if (in_radians) {
    document.notices.push_back(
        {NoticeKind::input_read,
         format_text("{}: the angles are all within 2 pi, so they were read as radians; write deg "
                     "after one if they are degrees",
                     document.label())});
  }
  if (!maps->items.empty() && maps->items.front().find("cumulative") != nullptr)
    subtract_totals(document);
}

Entry entry_of(Document document) { return make_entry(std::move(document), false); }

Entry trusted_entry_of(Document document) { return make_entry(std::move(document), true); }

}  // namespace ifsrender
