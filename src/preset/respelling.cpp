#include "preset/respelling.hpp"
#include <array>
#include <cmath>
#include <vector>
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "preset/key_table.hpp"
#include "preset/time.hpp"

namespace ifsrender {

namespace {

Value pair(double first, double second) { return Value::of_list(std::array{first, second}); }

Value pair_or_one(double first, double second) {
  return std::abs(first - second) <= 1e-12 * std::abs(first) ? Value::of(first)
                                                             : pair(first, second);
}

Value spelled_with(std::string_view key, const Affine& transform) {
  if (is_listed(key, "scale rotate")) {
    const Polar polar = Polar::of(transform);
    Value map = Value::object();
    map.set("scale", pair_or_one(polar.r, polar.s));
    map.set("rotate", pair_or_one(polar.theta, polar.phi));
    map.set("offset", pair(transform.e, transform.f));
    return map;
  }
  if (is_listed(key, "matrix offset")) {
    Value map = Value::object();
    map.set(
        "matrix",
        {Value::Kind::list, "", {pair(transform.a, transform.b), pair(transform.c, transform.d)}});
    map.set("offset", pair(transform.e, transform.f));
    return map;
  }
  if (is_listed(key, "from to")) {
    Value map = Value::object();
    for (const auto& [name, moved] : {std::pair{"from", Affine()}, {"to", transform}}) {
      Value& points = map.set(name, Value::list());
      for (const Point corner : {Point{0, 0}, {1, 0}, {0, 1}})
        points.items.push_back(pair(moved(corner).x, moved(corner).y));
    }
    return map;
  }
  return key == "formula" ? Value::object() : Value::of_map(transform);
}

bool can_take(const Value& map, std::string_view key) {
  if (map.kind != Value::Kind::object) return false;
  const bool is_polar = map.find("scale") != nullptr || map.find("rotate") != nullptr;
  if (is_listed(key, "scale rotate")) return is_polar;
  if (key == "offset") return is_polar || map.find("matrix") != nullptr;
  return !is_one_of(key, key_names(Section::transform)) || map.find(key) != nullptr;
}

}  // namespace

void respell_for(std::string_view key, Value& map, const Affine& transform) {
  if (can_take(map, key)) return;
  Value respelled = spelled_with(key, transform);
  if (map.kind == Value::Kind::text && !is_one_of(key, key_names(Section::transform))) {
    respelled = Value::object();
    respelled.set("formula", map);
  }
  respelled.place = map.place;
  if (map.kind == Value::Kind::list && map.items.size() == 7) respelled.set("p", map.items.back());
  for (const Value& member : map.items) {
    if (map.kind == Value::Kind::object && !is_one_of(member.key, key_names(Section::transform)))
      respelled.set(member.key, member);
  }
  map = std::move(respelled);
}

void set_rotation(Value& map, double degrees) {
  const std::vector<Value>& angles = map.find("rotate")->items;
  const auto old = [&](std::size_t i) {
    return parse_degrees(at_time(angles[i].text, ItemType::angle));
  };
  map.set("rotate", pair(degrees, degrees + old(1) - old(0)));
}

}  // namespace ifsrender
