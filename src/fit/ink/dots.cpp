#include "fit/ink/dots.hpp"
#include <algorithm>
#include <cmath>
#include <vector>
#include "fit/distance_transform.hpp"
#include "fit/ink/components.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

// Dots leave many holes and separate blots, even where they nearly merge.
bool is_speckled(const InkGrid& ink) {
  return Components(ink).blots().size() + Components(negative_of(ink)).blots().size() > 35;
}

Grid<std::int32_t> squared_distances_to(const InkGrid& ink) {
  Grid<std::int32_t> squares = find_nearest_ink(ink);
  for_each_pixel(ink.region(),
                 [&](int x, int y) { squares(x, y) = squared_distance_to(squares(x, y), x, y); });
  return squares;
}

}  // namespace

std::optional<InkGrid> centers_of_dots(const InkGrid& ink) {
  if (!is_speckled(ink)) return {};
  const Grid<std::int32_t> depths = squared_distances_to(negative_of(ink));
  std::vector<int> peaks;
  for_each_pixel(padded(ink.region(), -1), [&](int x, int y) {
    bool is_peak = ink(x, y) != 0;
    if (!is_peak) return;
    for_each_pixel(padded(one_pixel(x, y), 1),
                   [&](int i, int j) { is_peak &= depths(i, j) <= depths(x, y); });
    if (is_peak) peaks.push_back(depths(x, y));
  });
  const int center_depth = quantile(peaks, 0.02);
  if (center_depth < 4 || center_depth > 64) return {};

  InkGrid centers = ink;
  for (std::size_t i = 0; i < ink.count(); ++i) {
    if (depths[i] < center_depth) centers[i] = 0;
  }
  // Dots on those centres must give back the ink. A shape with fine corners or hairs would not.
  const Grid<std::int32_t> gaps = squared_distances_to(centers);
  const double reach = std::sqrt(center_depth) + 0.4;
  std::size_t inked = 0;
  std::size_t lost = 0;
  for (std::size_t i = 0; i < ink.count(); ++i) {
    if (ink[i] != 0) ++inked;
    if (ink[i] != 0 && gaps[i] > reach * reach) ++lost;
  }
  if (share_of(lost, inked) > 0.001) return {};
  return centers;
}

}  // namespace ifsrender::fitting
