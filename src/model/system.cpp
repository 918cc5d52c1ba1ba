#include "model/system.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ifsrender {

LinearRgb System::part_color(std::size_t part) const {
  return to_linear(part < maps.size() ? maps[part].color.value_or(Color{255, 255, 255})
                                      : shapes[part - maps.size()].color);
}

void weigh_by_area(std::span<Map> maps) {
  double total = 0;
  for (const Map& map : maps) total += std::abs(map.transform.determinant());
  // The floor gives the stem of Barnsley's fern the 1% that he gave it.
  const double floor = total > 0 ? 0.04 * total / static_cast<double>(maps.size()) : 1;
  for (Map& map : maps) map.weight = std::max(std::abs(map.transform.determinant()), floor);
}

void fill_colors(std::span<Map> maps, std::span<const Color> colors) {
  for (std::size_t i = 0; i < maps.size(); ++i) {
    if (!maps[i].color) maps[i].color = colors[i % colors.size()];
  }
}

std::vector<Affine> triangles(const Outline& outline) {
  std::vector<Affine> fan;
  for (std::size_t i = 2; i < outline.size(); ++i) {
    const Point u = outline[i - 1] - outline[0];
    const Point v = outline[i] - outline[0];
    fan.push_back({u.x, v.x, u.y, v.y, outline[0].x, outline[0].y});
  }
  return fan;
}

std::vector<double> triangle_weights(const Outline& outline) {
  std::vector<double> weights;
  for (const Affine& triangle : triangles(outline)) {
    weights.push_back(std::abs(triangle.determinant()));
  }
  return weights;
}

double area(const Outline& outline) {
  const std::vector<double> weights = triangle_weights(outline);
  return std::accumulate(weights.begin(), weights.end(), 0.0) / 2;
}

}  // namespace ifsrender
