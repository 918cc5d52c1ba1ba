#include "import/text/arrays.hpp"
#include <algorithm>
#include <cmath>
#include <map>
#include <string_view>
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

class ArrayFinder {
 public:
  explicit ArrayFinder(const std::string& origin) : origin_(origin) {}

  std::vector<Value> find(std::span<const Value> literals) && {
    visit(literals);
    if (!systems_.empty() || loose_.items.empty()) return std::move(systems_);
    // Rows under the names a to f hold coefficients, and not maps.
    if (std::ranges::count_if(
            loose_.items, [](const Value& row) { return is_listed(row.key, "a b c d e f"); }) == 6)
      return {};
    for (const Value* other : others_) {
      if (other->place.line >= loose_.items.front().place.line &&
          other->place.line <= loose_.items.back().place.line + 1)
        fail("{}: this row has {} numbers, where a map has a b c d e f and maybe p",
             format_place(origin_, other->place), other->items.size());
    }
    return {std::move(loose_)};
  }

 private:
  void visit(std::span<const Value> values) {
    while (!values.empty()) {
      const Value& value = values.front();
      if (const std::size_t parts = take_map_in_parts(values); parts > 0) {
        values = values.subspan(parts);
        continue;
      }
      values = values.subspan(1);
      if (value.is_scalar() || (is_flat(value) && column_of(value) == "p")) continue;
      if (is_preset(value) || is_list_of_maps(value)) {
        systems_.push_back(value);
      } else if (std::optional<Value> rows = cut_into_rows(value)) {
        systems_.push_back(std::move(*rows));
      } else if (as_map(value)) {
        loose_.items.push_back(value);
      } else if (is_flat(value) && value.items.size() > 2 && value.items.size() < 5 &&
                 std::ranges::count(value.items, Kind::number, &Value::kind) > 2) {
        if (!loose_.items.empty() && value.key.substr(0, 1) == loose_.items.back().key.substr(0, 1))
          others_.push_back(&value);
      } else {
        visit(value.items);
      }
    }
  }

  // `w2: [a b; c d] + [e; f], p = 0.85` is three values on one line. Returns how many it took.
  std::size_t take_map_in_parts(std::span<const Value> values) {
    std::size_t count = 1;
    while (count < std::min<std::size_t>(values.size(), 4) &&
           values[count].place.line == values[0].place.line)
      ++count;
    if (count == 1 || count == 4 || values[0].kind != Kind::list || values[0].items.size() > 6)
      return 0;
    if (std::ranges::any_of(values.first(count), [](const Value& part) {
          return part.items.size() > 6 || (!part.items.empty() && part.items[0].items.size() > 3);
        }))
      return 0;
    Value parts = {Kind::list,
                   "",
                   {values.begin(), values.begin() + static_cast<std::ptrdiff_t>(count)},
                   values[0].key,
                   values[0].place};
    if (!as_map(parts)) return 0;
    loose_.items.push_back(std::move(parts));
    return count;
  }

  const std::string& origin_;
  std::vector<Value> systems_;
  Value loose_ = Value::list();
  /// Lists that are named like the loose maps, but are too short.
  std::vector<const Value*> others_;
};

// The values of each key, in order. The k-th of each belongs to the k-th map.
using Lists = std::map<std::string, std::vector<Value>, std::less<>>;

void sort_into(Lists& lists, std::span<const Value> values) {
  const auto is_pair = [](const Value& value) { return is_flat(value) && value.items.size() == 2; };
  const auto is_matrix = [](const Value& value) { return !as_matrix(value).empty(); };
  for (const Value& value : values) {
    const std::string column = column_of(value);
    const auto add_all = [&](const std::string& key) {
      std::ranges::copy(value.items, std::back_inserter(lists[key]));
    };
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
      sort_into(lists, value.items);
    }
  }
}

}  // namespace

std::vector<Value> find_arrays(std::span<const Value> literals, const std::string& origin) {
  return ArrayFinder(origin).find(literals);
}

std::optional<Value> gather_assignments(std::span<const Value> literals,
                                        const std::string& origin) {
  Lists lists;
  sort_into(lists, literals);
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

}  // namespace ifsrender
