#include "generate/polygon.hpp"
#include "base/portable_math.hpp"
#include "base/random.hpp"

namespace ifsrender {
namespace {

// The next maps that may follow `vertex`. If there are twice as many maps as vertices, a repeat
// leads to the second half.
std::vector<double> row_of_rules(const Polygon& polygon, std::size_t vertex, bool is_repeat,
                                 std::size_t maps) {
  const std::size_t count = polygon.vertices.size();
  std::vector<double> row(maps, 0.0);
  std::fill_n(row.begin(), count, 1.0);
  const auto forbid = [&](const std::vector<int>& steps) {
    const auto sides = static_cast<int>(count);
    for (const int step : steps)
      row[(vertex + static_cast<std::size_t>(step % sides + sides)) % count] = 0;
  };
  forbid(polygon.forbid);
  if (is_repeat) forbid(polygon.forbid_after_repeat);
  if (maps > count) std::swap(row[vertex], row[count + vertex]);
  return row;
}

}  // namespace

double touching_ratio(int sides) {
  double sum = 1;
  for (int k = 1; k <= sides / 4; ++k) sum += portable::sincos_degrees(360.0 * k / sides).cos;
  return 1 / (2 * sum);
}

std::vector<Point> regular_vertices(int sides) {
  std::vector<Point> vertices;
  for (int i = 0; i < sides; ++i) {
    const auto [sin, cos] = portable::sincos_degrees(180.0 * (2 * i - 1) / sides);
    vertices.push_back({sin, -cos});
  }
  return vertices;
}

std::vector<Point> random_vertices(int sides, std::uint64_t seed) {
  Random random(seed);
  std::vector<Point> vertices(static_cast<std::size_t>(sides));
  for (Point& vertex : vertices) vertex = {random.unit(), random.unit()};
  return vertices;
}

System build_polygon(const Polygon& polygon) {
  const std::size_t count = polygon.vertices.size();
  const int sides = static_cast<int>(count);
  const double ratio = polygon.ratio.value_or(touching_ratio(sides));
  System system;
  for (const Point vertex : polygon.vertices) {
    system.maps.push_back({{ratio, 0, 0, ratio, (1 - ratio) * vertex.x, (1 - ratio) * vertex.y}});
  }
  if (polygon.forbid.empty() && polygon.forbid_after_repeat.empty()) return system;

  system.has_each_map_twice = !polygon.forbid_after_repeat.empty();
  for (std::size_t i = 0; i < count && system.has_each_map_twice; ++i)
    system.maps.push_back(system.maps[i]);
  for (std::size_t from = 0; from < system.maps.size(); ++from)
    system.transitions.push_back(
        row_of_rules(polygon, from % count, from >= count, system.maps.size()));
  return system;
}

}  // namespace ifsrender
