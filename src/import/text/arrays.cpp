#include "import/text/arrays.hpp"
#include <algorithm>
#include <cmath>
#include <map>
#include <string_view>
#include <utility>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "import/columns.hpp"
#include "import/foreign_keys.hpp"

namespace ifsrender {

namespace {

using Kind = Value::Kind;

bool is_flat(const Value& value) {
  return value.kind == Kind::list && std::ranges::all_of(value.items, &Value::is_scalar);
}

// `a`, `A2` and `a_2` all hold the coefficient a.
std::string column_of(const Value& value) {
  const std::string column = column_named(value.key);
  const bool is_numbered = value.key.size() == 2 && is_digit(value.key[1]);
  return !column.empty() && !is_numbered
             ? column
             : column_named(value.key.substr(0, value.key.find_last_not_of("0123456789_") + 1));
}

// All the numbers in one list. Its lines tell the maps apart, or else weights that add up.
std::optional<Value> cut_into_rows(const Value& list) {
  const std::vector<Value>& numbers = list.items;
  if (!is_flat(list) || numbers.size() < 12 || numbers.front().kind != Kind::number)
    return std::nullopt;
  auto width = static_cast<std::size_t>(std::ranges::count_if(
      numbers, [&](const Value& n) { return n.place.line == numbers.front().place.line; }));
  if (width < 6 || width > 8) {
    double sum = 0;
    for (std::size_t i = 6; i < numbers.size(); i += 7)
      sum += to_number(numbers[i].text).value_or(0);
    if (numbers.size() % 7 != 0 || (std::abs(sum - 1) > 0.02 && sum != 100)) return std::nullopt;
    width = 7;
  }
  Value rows = {.kind = Kind::list, .key = list.key, .place = list.place};
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (i % width == 0) rows.items.push_back({.kind = Kind::list, .place = numbers[i].place});
    rows.items.back().items.push_back(numbers[i]);
  }
  return rows;
}

// A whole preset or a list of maps, in any of its shapes.
std::optional<Value> as_system(const Value& value) {
  if (is_preset(value) || is_list_of_maps(value)) return value;
  if (value.kind != Kind::object || value.items.size() < 2 || as_map(value) ||
      !std::ranges::all_of(value.items, [](const Value& item) { return as_map(item).has_value(); }))
    return cut_into_rows(value);
  Value list = value;
  list.kind = Kind::list;
  return list;
}

// `w2: [a b; c d] + [e; f], p = 0.85` has its parts on one line. They are taken off the front.
std::optional<Value> take_map_in_parts(std::span<const Value>& values) {
  Value parts = {Kind::list, "", {}, values[0].key, values[0].place};
  std::size_t count = 0;
  for (; count < values.size() && count < 4 && values[count].place.line == parts.place.line;
       ++count) {
    const Value& value = values[count];
    const bool is_sum = value.items.size() == 2 && !is_flat(value) && as_matrix(value).empty();
    if (value.items.size() > 6) return std::nullopt;
    std::ranges::copy(is_sum ? std::span(value.items) : std::span(&value, 1),
                      std::back_inserter(parts.items));
  }
  if (count == 1 || count == 4 || values[0].kind != Kind::list || !as_map(parts))
    return std::nullopt;
  values = values.subspan(count);
  return parts;
}

// A call such as `rect(0, 0, w, h, 10, 10)` has as many arguments as a map has numbers.
bool is_other_call(const Value& row) {
  const auto count = [&](double low, double high) {
    return std::ranges::count_if(row.items, [&](const Value& item) {
      const double size = std::abs(to_number(item.text).value_or(0));
      return size > low && size < high;
    });
  };
  return is_flat(row) && (std::ranges::count(row.items, Kind::text, &Value::kind) > 2 ||
                          (count(0, 1) == 0 && count(1, limits::magnitude) > 1));
}

// Adds the maps to the last system. A name that is used again starts another.
void gather_maps(std::span<const Value> values, std::vector<Value>& systems,
                 std::vector<const Value*>& short_rows) {
  for (int line = 0; !values.empty();) {
    const bool starts_line = std::exchange(line, values[0].place.line) != values[0].place.line;
    std::optional<Value> map =
        starts_line || !values[0].key.empty() ? take_map_in_parts(values) : std::nullopt;
    const Value& value = map ? *map : values.front();
    if (!map) values = values.subspan(1);
    std::vector<Value>& maps = systems.back().items;
    if (value.is_scalar() || (is_flat(value) && column_named(value.key) == "p") || as_system(value))
      continue;
    if (as_map(value)) {
      if (is_other_call(value)) continue;
      const bool is_again = !value.key.empty() && maps.size() > 1 && maps[0].key == value.key &&
                            maps[1].key != value.key;
      (is_again ? systems.emplace_back(Value::list()).items : maps).push_back(value);
    } else if (!is_flat(value)) {
      if (!map) gather_maps(value.items, systems, short_rows);
    } else if (value.items.size() > 2 && value.items.size() < 5 && !maps.empty() &&
               value.key.substr(0, 1) == maps.back().key.substr(0, 1)) {
      short_rows.push_back(&value);
    }
  }
}

// The values of each key, in order. The k-th of each belongs to the k-th map.
using Lists = std::map<std::string, std::vector<Value>, std::less<>>;

void sort_into(std::vector<Lists>& systems, std::span<const Value> values) {
  const auto is_pair = [](const Value& value) { return is_flat(value) && value.items.size() == 2; };
  const auto is_matrix = [](const Value& value) { return !as_matrix(value).empty(); };
  for (const Value& value : values) {
    const std::string column = column_of(value);
    const auto add_all = [&](const std::string& key) {
      // A second whole list of the first part starts another system.
      if (is_listed(key, "matrix a") && !systems.back()[key].empty()) systems.emplace_back();
      std::ranges::copy(value.items, std::back_inserter(systems.back()[key]));
    };
    Lists& lists = systems.back();
    const bool follows_matrix = lists["matrix"].size() > lists["offset"].size();
    if (value.is_scalar()) {
      if (!column.empty()) lists[column].push_back(value);
    } else if (follows_matrix && value.kind == Kind::list &&
               value.items.size() == lists["matrix"].size() &&
               std::ranges::all_of(value.items, is_pair) &&
               (value.items.size() != 2 || column != "a")) {
      add_all("offset");
    } else if (value.kind == Kind::list && !value.items.empty() &&
               std::ranges::all_of(value.items, is_matrix)) {
      add_all("matrix");
    } else if (!is_flat(value) && is_matrix(value)) {
      lists["matrix"].push_back(value);
    } else if (is_pair(value) && follows_matrix && column != "p") {
      if (value.items[0].kind == Kind::number) lists["offset"].push_back(value);
    } else if (is_flat(value) && !column.empty()) {
      add_all(column);
    } else {
      sort_into(systems, value.items);
    }
  }
}

std::optional<Value> maps_from(Lists lists, const std::string& origin) {
  std::erase_if(lists, [](const auto& list) { return list.second.empty(); });
  std::vector<std::string_view> keys = tokens(lists.contains("offset") ? "matrix offset"
                                              : lists.contains("d")    ? "a b c d e f"
                                                                       : "r theta e f",
                                              " ");
  if (!std::ranges::all_of(keys, [&](std::string_view key) { return lists.contains(key); }))
    return std::nullopt;
  for (const std::string_view optional :
       tokens(keys[0] == "r" ? "s phi p cumulative" : "p cumulative", " ")) {
    if (lists.contains(optional)) keys.push_back(optional);
  }
  const std::vector<Value>& first = lists.find(keys[0])->second;
  if (first.size() > limits::maps) fail("{}: past the limit of {} maps", origin, limits::maps);
  Value maps = Value::list();
  for (const Value& number : first)
    maps.items.push_back({.kind = Kind::object, .place = number.place});
  for (const std::string_view key : keys) {
    const std::vector<Value>& list = lists.find(key)->second;
    if (list.size() != first.size())
      fail("{}: there are {} of {} but {} of {}; each map needs one of each",
           format_place(origin, list.back().place), first.size(), keys[0], list.size(), key);
    for (std::size_t i = 0; i < list.size(); ++i) maps.items[i].set(key, list[i]);
  }
  return maps;
}

}  // namespace

std::vector<Value> find_lists(std::span<const Value> data) {
  std::vector<Value> systems;
  for (const Value& value : data) {
    if (std::optional<Value> system = as_system(value)) {
      systems.push_back(std::move(*system));
    } else if (!as_map(value)) {
      std::ranges::move(find_lists(value.items), std::back_inserter(systems));
    }
  }
  return systems;
}

std::vector<Value> find_loose_maps(std::span<const Value> data, const std::string& origin) {
  std::vector<Value> systems = {Value::list()};
  std::vector<const Value*> short_rows;
  gather_maps(data, systems, short_rows);
  const std::vector<Value>& maps = systems[0].items;
  // Rows under the names a to f hold coefficients, and one list of three offsets looks like a map.
  if (maps.size() < 2 || std::ranges::count_if(maps, [](const Value& row) {
                           return is_flat(row) && is_listed(row.key, "a b c d e f");
                         }) > 3) {
    std::vector<Lists> parts(1);
    sort_into(parts, data);
    std::vector<Value> gathered;
    for (Lists& lists : parts) {
      if (std::optional<Value> system = maps_from(std::move(lists), origin))
        gathered.push_back(std::move(*system));
    }
    if (!gathered.empty()) return gathered;
  }
  if (maps.empty()) return {};
  for (const Value* row : short_rows) {
    if (row->place.line >= maps.front().place.line && row->place.line <= maps.back().place.line + 1)
      fail("{}: this row has {} numbers, where a map has a b c d e f and maybe p",
           format_place(origin, row->place), row->items.size());
  }
  return systems;
}

}  // namespace ifsrender
