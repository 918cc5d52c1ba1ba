#include "import/foreign_keys.hpp"
#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include "base/fail.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "import/columns.hpp"
#include "preset/key_table.hpp"

namespace ifsrender {

namespace {

using Kind = Value::Kind;

constexpr std::string_view names_for_maps =
    "maps transforms transformations transformation transform rules functions mappings xforms "
    "affines ifs coefficients coeffs matrices matrix";
constexpr std::string_view names_for_offsets =
    "offset offsets translation translations translate shift shifts vector vectors";

bool is_list(const Value& value, std::size_t size) {
  return value.kind == Kind::list && value.items.size() == size;
}

bool is_row(const Value& value, std::size_t size) {
  return is_list(value, size) && std::ranges::all_of(value.items, &Value::is_scalar);
}

// A slip such as 0.O7 still counts, so that it is refused and not passed over.
bool looks_numeric(const Value& value) {
  return value.kind == Kind::number ||
         (value.kind == Kind::text && value.text.find_first_of("0123456789") < 8 &&
          is_any_of(value.text[0], "0123456789+-.("));
}

bool is_name(const Value& value) {
  return value.kind == Kind::text && first_word(value.text).size() > 1 &&
         is_letter(value.text[0]) && value.text.find_first_of("(/*") == std::string::npos;
}

// The numbers a to f of two rows of three, which may have 0 0 1 under them; or nothing.
std::vector<Value> as_augmented(const Value& value) {
  std::vector<Value> n = is_row(value, 9) ? value.items : std::vector<Value>();
  if (is_list(value, 2) || is_list(value, 3)) {
    for (const Value& row : value.items) {
      if (!is_row(row, 3)) return {};
      n.insert(n.end(), row.items.begin(), row.items.end());
    }
  }
  const auto is = [&](std::size_t i, double number) { return to_number(n[i].text) == number; };
  if (n.empty() || (n.size() == 9 && !(is(6, 0) && is(7, 0) && is(8, 1)))) return {};
  return {n[0], n[1], n[3], n[4], n[2], n[5]};
}

void set_letters(Value& map, const std::vector<Value>& numbers) {
  for (std::size_t i = 0; i < numbers.size(); ++i) map.set(coefficient_keys[i], numbers[i]);
}

Value two_rows(const std::vector<Value>& numbers) {
  return {Kind::list,
          "",
          {{Kind::list, "", {numbers[0], numbers[1]}}, {Kind::list, "", {numbers[2], numbers[3]}}}};
}

std::optional<Value> map_from_row(const Value& list) {
  std::vector<Value> numbers = list.items;
  Value map = {.kind = Kind::object, .place = list.place};
  // A formula may have its weight before or after it.
  const auto is_formula = [](const Value& item) {
    return item.kind == Kind::text && contains(item.text, "x") && contains(item.text, "y") &&
           contains(item.text, ",");
  };
  if (numbers.size() == 2 && std::ranges::count_if(numbers, is_formula) == 1) {
    for (const Value& item : numbers) map.set(is_formula(item) ? "formula" : "p", item);
    return map;
  }
  if (std::ranges::count_if(numbers, looks_numeric) < 4 || numbers.size() < 5 ||
      numbers.size() > 13)
    return std::nullopt;
  for (const bool at_front : {true, false}) {
    const auto end = at_front ? numbers.begin() : numbers.end() - 1;
    if (!is_name(*end)) continue;
    map.set("name", *end);
    numbers.erase(end);
  }
  map.set(row_key, {Kind::list, "", std::move(numbers)});
  return map;
}

// Such as [[[a, b], [c, d]], [e, f], p], with its parts in any order.
std::optional<Value> map_from_parts(const Value& list) {
  Value map = {.kind = Kind::object, .place = list.place};
  std::vector<Value> numbers = as_augmented(list);
  std::vector<Value> offset;
  for (const Value& part : numbers.empty() ? std::span(list.items) : std::span<const Value>()) {
    if (part.is_scalar()) {
      if (map.find(is_name(part) ? "name" : "p") != nullptr) return std::nullopt;
      map.set(is_name(part) ? "name" : "p", part);
    } else if (is_row(part, 2) && (offset.empty() || numbers.size() < 4)) {
      // Of three pairs, the first two are the matrix.
      numbers.insert(numbers.end(), offset.begin(), offset.end());
      offset = part.items;
    } else if (!numbers.empty()) {
      return std::nullopt;
    } else {
      numbers = is_row(part, 6) ? part.items : as_augmented(part);
      if (numbers.empty() && (numbers = as_matrix(part)).empty()) return std::nullopt;
    }
  }
  numbers.insert(numbers.end(), offset.begin(), offset.end());
  if (numbers.size() != 6 || !std::ranges::any_of(numbers, looks_numeric)) return std::nullopt;
  set_letters(map, numbers);
  return map;
}

std::string own_key(const Value& member) {
  if (is_listed(member.key, names_for_offsets) ||
      (is_listed(member.key, "b t v") && is_row(member, 2)))
    return "offset";
  if (is_listed(member.key, "a m linear") && !member.is_scalar()) return "matrix";
  if (is_one_of(member.key, key_names(Section::map)) || member.key != first_word(member.key))
    return member.key;
  const std::string column = column_named(member.key);
  return column.empty() ? member.key : column;
}

// What a member with an unknown name must be, if the map lacks that part.
std::string key_by_shape(const Value& member) {
  if (is_one_of(member.key, key_names(Section::map)) || member.key.starts_with("coe") ||
      member.key.empty())
    return "";
  if (is_row(member, 2) || is_row(member, 6)) return is_row(member, 2) ? "offset" : "coefs";
  if (!member.is_scalar()) return as_matrix(member).empty() ? "" : "matrix";
  if (is_name(member)) return "name";
  const auto names = [&](char axis) {
    return member.key.front() == axis || member.key.back() == axis;
  };
  return names('x') ? "e" : names('y') ? "f" : "";
}

Value map_from_object(const Value& object) {
  Value map = object;
  for (Value& member : map.items) {
    std::string key = own_key(member);
    if (map.find(key) == nullptr) member.key = std::move(key);
  }
  for (Value& member : map.items) {
    const std::string key = key_by_shape(member);
    if (!key.empty() && map.find(key) == nullptr &&
        (map.find("d") != nullptr) == member.is_scalar())
      member.key = key;
  }
  for (const std::string_view key : {"matrix", "coefs", "coeffs", "coefficients"}) {
    const Value* matrix = map.find(key);
    if (matrix == nullptr) continue;
    const std::vector<Value> six =
        key != "matrix" && is_row(*matrix, 6) ? matrix->items : as_augmented(*matrix);
    if (key == "matrix" && is_row(*matrix, 4)) map.set(key, two_rows(matrix->items));
    if (six.empty() || map.find("a") != nullptr) continue;
    map.erase(key);
    set_letters(map, six);
  }
  return map;
}

[[noreturn]] void refuse_value(const Document& document, const Value& value,
                               std::string_view cause) {
  fail("{}: {}", document.label(value.place), cause);
}

// One list holds a key's value for every map.
void share_out(Document& document, const std::string& list_key, std::string_view key) {
  const Value list = *document.root.find(list_key);
  document.root.erase(list_key);
  std::vector<Value>& maps = document.root.find("maps")->items;
  if (!is_list(list, maps.size()))
    refuse_value(
        document, list,
        format_text("{}: expected a list with one for each of the {} maps", list_key, maps.size()));
  for (std::size_t i = 0; i < maps.size(); ++i) {
    if (is_row(maps[i], 6) && key == "p") {
      maps[i].items.push_back(list.items[i]);
    } else if (maps[i].kind != Kind::object || maps[i].find(key) != nullptr) {
      refuse_value(document, list, format_text("{}: map {} has its own already", list_key, i));
    } else {
      maps[i].set(key, list.items[i]);
    }
  }
}

void adopt_map(const Document& document, Value& map, bool keeps_rows) {
  if (map.is_scalar() || (keeps_rows && is_row(map, map.items.size()) && map.items.size() != 4))
    return;
  const auto is_own = [](const Value& member) {
    return member.is_scalar() && is_one_of(member.key, key_names(Section::map));
  };
  if (map.kind == Kind::object && std::ranges::all_of(map.items, is_own)) return;
  const Value* matrix = map.kind == Kind::object ? map.find("matrix") : &map;
  if (matrix != nullptr && is_list(*matrix, 3) && is_row(matrix->items[0], 3) &&
      as_augmented(*matrix).empty())
    refuse_value(document, map, "it is 3D, and only 2D systems can be drawn");
  if (map.kind == Kind::object) {
    map = map_from_object(map);
  } else if (std::optional<Value> own = as_map(map)) {
    map = std::move(*own);
  } else if (const std::vector<Value> numbers = as_matrix(map);
             !numbers.empty() && std::ranges::any_of(document.root.items, [](const Value& v) {
               return is_listed(v.key, names_for_offsets);
             })) {
    map = {.kind = Kind::object, .place = map.place};
    map.set("matrix", two_rows(numbers));
  }
}

// {"a": [...], "b": [...], ...} has a list for each letter.
void gather_letters(Document& document) {
  const Value* first = document.root.find("a");
  if (first == nullptr || first->kind != Kind::list) return;
  document.root.set("maps", {Kind::list, "", std::vector(first->items.size(), Value::object())});
  for (const std::string_view key : coefficient_keys) {
    if (document.root.find(key) != nullptr) share_out(document, std::string(key), key);
  }
}

}  // namespace

std::vector<Value> as_matrix(const Value& value) {
  if (is_row(value, 4)) return value.items;
  if (!is_list(value, 2) || !is_row(value.items[0], 2) || !is_row(value.items[1], 2)) return {};
  return {value.items[0].items[0], value.items[0].items[1], value.items[1].items[0],
          value.items[1].items[1]};
}

std::optional<Value> as_map(const Value& value) {
  constexpr std::size_t max_members = 32;
  if (value.is_scalar() || value.items.size() > max_members) return std::nullopt;
  if (value.kind == Kind::list) {
    return is_row(value, value.items.size()) && as_augmented(value).empty() ? map_from_row(value)
                                                                            : map_from_parts(value);
  }
  const auto spells_map = [](const Value& member) {
    if (is_listed(member.key, "matrix coefs coeffs coefficients a m")) {
      if (is_row(member, 6) || !as_matrix(member).empty() || !as_augmented(member).empty())
        return true;
    }
    return member.is_scalar() && is_listed(member.key, "d a22 theta scale rotate formula");
  };
  const auto has_shape = [&](std::string_view key) {
    return std::ranges::count(value.items, key, key_by_shape) == 1;
  };
  const bool has_lists = value.find("f") != nullptr && !value.find("f")->is_scalar();
  if (has_lists || value.items.size() < (value.find("formula") != nullptr ? 1U : 2U) ||
      (std::ranges::none_of(value.items, spells_map) &&
       !(has_shape("matrix") && has_shape("offset"))))
    return std::nullopt;
  return map_from_object(value);
}

bool is_list_of_maps(const Value& value) {
  if (value.kind != Kind::list || as_map(value)) return false;
  const auto maps = std::ranges::count_if(
      value.items, [](const Value& item) { return as_map(item).has_value(); });
  return maps > 0 && 2 * static_cast<std::size_t>(maps) >= value.items.size();
}

bool is_preset(const Value& value) {
  return value.kind == Kind::object && !as_map(value) &&
         std::ranges::any_of(value.items, [](const Value& member) {
           if (is_listed(member.key, "polygon tree")) return member.kind == Kind::object;
           return member.kind == Kind::list && !member.items.empty() &&
                  (is_listed(member.key, names_for_maps) || member.key == "f");
         });
}

void adopt(Document& document) {
  Value& root = document.root;
  const bool is_own = root.find("maps") != nullptr;
  if (root.kind == Kind::list) root = preset_of_maps("", std::exchange(root, {}));
  if (root.kind != Kind::object || root.find("polygon") != nullptr || root.find("tree") != nullptr)
    return;
  for (Value& member : root.items) {
    if (is_listed(member.key, names_for_maps) && root.find("maps") == nullptr) member.key = "maps";
  }
  if (root.find("maps") == nullptr) gather_letters(document);
  Value* maps = root.find("maps");
  if (maps == nullptr || maps->kind != Kind::list) return;
  for (Value& map : maps->items) adopt_map(document, map, is_own);

  // A list with an item for each map is no mere setting, so it stays and is refused.
  const std::size_t count = maps->items.size();
  std::vector<std::string> keys;
  keys.reserve(root.items.size());
  for (const Value& member : root.items) keys.push_back(member.key);
  std::vector<std::string_view> passed;
  for (const std::string& key : keys) {
    if (root.find(key) == nullptr) continue;
    if (is_listed(key, names_for_offsets)) {
      share_out(document, key, "offset");
    } else if (column_named(key) == "p") {
      share_out(document, key, "p");
    } else if (!is_own && !is_one_of(key, key_names(Section::preset)) &&
               !is_list(*root.find(key), count)) {
      root.erase(passed.emplace_back(key));
    }
  }
  if (!passed.empty())
    document.notices.push_back(
        {NoticeKind::input_read, format_text("{}: passed over another program's settings: {}",
                                             document.label(), join(passed, ", "))});
}

}  // namespace ifsrender
