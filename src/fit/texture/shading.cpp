#include "fit/texture/shading.hpp"
#include <algorithm>
#include <numeric>
#include "fit/statistics.hpp"

namespace ifsrender::fitting {

// Each cell is the mean of 3 by 3 points in it.
template <class Cell>
Grid<float> Shading::resampled(const Grid<Cell>& pixels) const {
  constexpr int points = 3;
  Grid<float> cells({side, side});
  const auto pixel_at = [&](int point) {
    return static_cast<int>((point + 0.5) / (points * cells_per_pixel_));
  };
  for_each_pixel({{0, points * side}, {0, points * side}}, [&](int i, int j) {
    cells(i / points, j / points) +=
        static_cast<float>(pixels.get(pixel_at(i), pixel_at(j))) / (points * points);
  });
  return cells;
}

Shading::Shading(const Subject& subject)
    : cells_per_pixel_(share_of(side, std::max(subject.ink().width(), subject.ink().height()))),
      to_cells_(Affine::similarity(cells_per_pixel_, 0, cells_per_pixel_ * subject.origin())),
      brightness_(resampled(subject.ink())),
      mask_(brightness_.size()),
      density_(brightness_.size()) {
  float faintest = 254;
  for (const std::uint8_t strength : subject.ink()) {
    if (strength != 0) faintest = std::min<float>(faintest, strength);
  }
  for (std::size_t i = 0; i < mask_.count(); ++i) {
    if (brightness_[i] == 0) continue;
    mask_[i] = 1;
    const double level = std::max(brightness_[i] - faintest, 0.0F) / (255 - faintest) + 0.02;
    density_[i] = static_cast<float>(portable::exp(2.5 * level) - 1);
  }
  normalize();
}

void Shading::normalize() {
  const auto factor = static_cast<float>(std::accumulate(mask_.begin(), mask_.end(), 0.0) /
                                         std::accumulate(density_.begin(), density_.end(), 1e-9));
  for (float& value : density_) value *= factor;
}

void Shading::match_histogram(const Grid<float>& counts) {
  const Grid<float> drawn = resampled(counts);
  std::vector<float> values;
  for (std::size_t i = 0; i < mask_.count(); ++i) {
    if (mask_[i] != 0) values.push_back(drawn[i] + 0.1F);
  }
  std::sort(values.begin(), values.end());
  auto next = values.begin();
  for (const std::size_t i : ranking(std::vector(brightness_.begin(), brightness_.end()))) {
    if (mask_[i] != 0) density_[i] = *next++;
  }
  normalize();
}

// Each cell's mass is shared among the four cells around its image.
Grid<float> Shading::image_under(const Affine& map, int reduction) const {
  Grid<float> image(pooled_size(density_.size(), reduction));
  const FloatMap move(Affine::similarity(1.0 / reduction, 0, {-0.5, -0.5}) * to_cells_ * map *
                      to_cells_.inverse().value() * Affine{.e = 0.5, .f = 0.5});
  const auto end = static_cast<float>(image.width() - 1);
  for_each_pixel(density_.region(), [&](int column, int row) {
    const float mass = density_(column, row);
    if (mass == 0) return;
    const FloatPoint p = move({static_cast<float>(column), static_cast<float>(row)});
    if (!(p.x >= 0 && p.y >= 0 && p.x < end && p.y < end)) return;
    const auto x = static_cast<int>(p.x);
    const auto y = static_cast<int>(p.y);
    const float right = p.x - static_cast<float>(x);
    const float lower = mass * (p.y - static_cast<float>(y));
    image(x, y) += (mass - lower) * (1 - right);
    image(x + 1, y) += (mass - lower) * right;
    image(x, y + 1) += lower * (1 - right);
    image(x + 1, y + 1) += lower * right;
  });
  return image;
}

}  // namespace ifsrender::fitting
