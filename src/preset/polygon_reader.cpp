#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>
#include "base/limits.hpp"
#include "base/words.hpp"
#include "generate/polygon.hpp"
#include "preset/key_table.hpp"
#include "preset/system_reader.hpp"

namespace ifsrender {

namespace {

std::vector<Point> read_vertices(const Field& polygon) {
  const auto sides = polygon.find("sides");
  const auto listed = polygon.find("vertices");
  const auto random = polygon.find("random");
  const std::uint64_t seed = polygon.seed();
  if (sides.has_value() == listed.has_value()) polygon.refuse("give one of sides and vertices");
  std::vector<Point> vertices;
  if (listed) {
    for (const Field& vertex : listed->items(2, limits::maps, "vertices")) {
      vertices.push_back(vertex.point());
    }
  } else {
    vertices = regular_vertices(static_cast<int>(polygon.at("sides").whole(3, limits::maps)));
  }
  if (random && random->boolean()) return random_vertices(static_cast<int>(vertices.size()), seed);
  return vertices;
}

std::vector<int> read_forbidden_steps(const Field& forbid) {
  std::vector<int> steps;
  for (const Field& item :
       forbid.is_list() ? forbid.items(0, limits::maps, "steps") : std::vector{forbid}) {
    const double step = item.number(-1.0 * limits::maps, limits::maps);
    if (step != std::floor(step)) item.refuse("a step must be a whole number");
    steps.push_back(static_cast<int>(step));
  }
  return steps;
}

// None for the ratio at which the copies just touch.
std::optional<double> read_ratio(const Field& polygon) {
  const auto ratio = polygon.find("ratio");
  const auto jump = polygon.find("jump");
  if (ratio && jump) polygon.refuse("give ratio or jump, not both; jump is 1 - ratio");
  const std::optional<Field>& field = ratio ? ratio : jump;
  if (!field || lowercase(field->text()) == "auto") return std::nullopt;
  const double value = ratio ? field->number() : 1 - field->number();
  if (std::abs(value) >= 1) {
    field->refuse(field->text() + " gives no attractor; the " +
                  (ratio ? "ratio must be between -1 and 1" : "jump must be between 0 and 2"));
  }
  return value;
}

}  // namespace

System read_polygon(const Field& polygon) {
  polygon.allow_keys(key_names(Section::polygon));
  Polygon game = {read_vertices(polygon)};
  const std::size_t count = game.vertices.size();
  game.ratio = read_ratio(polygon);
  if (const auto forbid = polygon.find("forbid_after_repeat")) {
    game.forbid_after_repeat = read_forbidden_steps(*forbid);
    if (!game.forbid_after_repeat.empty()) require_few_maps(*forbid, 2 * count);
  }
  if (const auto forbid = polygon.find("forbid")) {
    game.forbid = read_forbidden_steps(*forbid);
    if (!game.forbid.empty()) require_few_maps(*forbid, count);
  }

  System system = build_polygon(game);
  if (const auto list = polygon.find("weights")) {
    const std::vector<double> weights = list->weights(count);
    for (std::size_t i = 0; i < system.maps.size(); ++i) system.maps[i].weight = weights[i % count];
  }
  if (const auto list = polygon.find("colors")) {
    const std::vector<Field> colors = list->items(count, count, "colours");
    for (std::size_t i = 0; i < system.maps.size(); ++i)
      system.maps[i].color = colors[i % count].color();
  }
  return system;
}

}  // namespace ifsrender
