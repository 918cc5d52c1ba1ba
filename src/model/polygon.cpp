#include "model/polygon.hpp"

#include "base/portable_math.hpp"
#include "base/random.hpp"

namespace ifsrender {
namespace {

double touching_ratio(int sides) {
  double sum = 1;
  for (int k = 1; k <= sides / 4; ++k) sum += portable::sincos_degrees(360.0 * k / sides).cos;
  return 1 / (2 * sum);
}

}  // namespace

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
  if (polygon.forbid.empty()) return system;

  std::vector<double> row(count, 1.0);
  for (const int step : polygon.forbid) {
    row[static_cast<std::size_t>((step % sides + sides) % sides)] = 0;
  }
  for (std::size_t from = 0; from < count; ++from) {
    system.transitions.push_back(row);
    std::rotate(row.begin(), row.end() - 1, row.end());
  }
  return system;
}

}  // namespace ifsrender
