#include "model/system.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>
#include "base/portable_math.hpp"

namespace ifsrender {

LinearRgb System::part_color(std::size_t part) const {
  return to_linear(part < maps.size() ? maps[part].color.value_or(Color{255, 255, 255})
                                      : shapes[part - maps.size()].color);
}

float System::part_index(std::size_t part) const {
  return part < maps.size() ? maps[part].color_index.value_or(0)
                            : shapes[part - maps.size()].color_index;
}

void System::move_by(const Affine& motion) {
  if (copies.empty()) final = motion * final;
  for (Map& copy : copies) copy.transform = motion * copy.transform;
}

System System::unplaced() const {
  System system = *this;
  system.final = {};
  system.copies.clear();
  return system;
}

void color_by_index(System& system, const Palette& palette) {
  const auto step = [](std::size_t i, std::size_t last) {
    return last == 0 ? 0 : static_cast<float>(i) / static_cast<float>(last);
  };
  for (std::size_t i = 0; i < system.maps.size(); ++i) {
    Map& map = system.maps[i];
    const float index =
        map.color_index.value_or(step(system.own_number(i), system.own_maps().size() - 1));
    map.color_index = index;
    map.color_speed = map.index_speed.value_or(map.color_speed);
    map.color = to_color(palette.at(palette.position_for(index)));
  }
  // A tree runs through the palette from its trunk to its tips.
  int last_stage = 0;
  for (const Shape& shape : system.shapes) last_stage = std::max(last_stage, shape.stage);
  for (Shape& shape : system.shapes)
    shape.color_index =
        step(static_cast<std::size_t>(shape.stage), static_cast<std::size_t>(last_stage));
  system.index_palette = palette;
}

std::vector<double> weights_of(std::span<const Map> maps) {
  std::vector<double> weights(maps.size());
  std::ranges::transform(maps, weights.begin(), &Map::weight);
  return weights;
}

void weigh_by_area(std::span<Map> maps) {
  double total = 0;
  for (const Map& map : maps) total += std::abs(map.transform.determinant());
  // The floor gives the stem of Barnsley's fern the 1% that he gave it.
  const double floor = total > 0 ? 0.04 * total / static_cast<double>(maps.size()) : 1;
  for (Map& map : maps) map.weight = std::max(std::abs(map.transform.determinant()), floor);
}

// A map's weight is the number of small boxes that its copy needs, as a share of the whole's. That
// is Falconer's singular value function, at the dimension where the shares add up to 1.
std::vector<double> even_weights(std::span<const Map> maps) {
  std::vector<double> weights(maps.size());
  const auto weigh = [&](double dimension) {
    for (std::size_t i = 0; i < maps.size(); ++i) {
      const double longer = maps[i].transform.stretch();
      const double shorter = longer > 0 ? std::abs(maps[i].transform.determinant()) / longer : 0;
      weights[i] = dimension <= 1 ? portable::pow(longer, dimension)
                                  : longer * portable::pow(shorter, dimension - 1);
    }
    return std::accumulate(weights.begin(), weights.end(), 0.0);
  };
  double low = 0;
  double high = 2;
  for (int halving = 0; halving < 40; ++halving) {
    const double middle = (low + high) / 2;
    (weigh(middle) > 1 ? low : high) = middle;
  }
  const double sum = weigh(low);
  // A flat map would get nothing. This gives the stem of Barnsley's fern about 1%.
  constexpr double floor_per_stretch = 0.06;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    const double stretch = std::max(maps[i].transform.stretch(), 0.01);
    weights[i] =
        std::max(weights[i], std::max(sum, 1.0) * std::min(floor_per_stretch * stretch,
                                                           0.1 / static_cast<double>(maps.size())));
  }
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= total;
  return weights;
}

void fill_colors(std::span<Map> maps, std::span<const Color> colors) {
  for (std::size_t i = 0; i < maps.size(); ++i) {
    if (!maps[i].color) maps[i].color = colors[i % colors.size()];
  }
}

}  // namespace ifsrender
