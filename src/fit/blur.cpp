#include "fit/blur.hpp"
#include <algorithm>
#include <cmath>

namespace ifsrender::fitting {
namespace {

// Gives each cell this share of its two neighbours that are `gap` cells away, across or down.
void mix_with_neighbours(const Grid<float>& from, Grid<float>& to, float share, int gap_across,
                         int gap_down) {
  const int width = from.width();
  for (int y = 0; y < from.height(); ++y) {
    float* const out = &to(0, y);
    const float* const own = &from(0, y);
    for (int x = 0; x < width; ++x) out[x] = (1 - 2 * share) * own[x];
    for (const int side : {-1, 1}) {
      if (!from.contains(0, y + side * gap_down)) continue;
      const float* const other = &from(0, y + side * gap_down);
      const int shift = side * gap_across;
      for (int x = std::max(0, -shift); x < std::min(width, width - shift); ++x)
        out[x] += share * other[x + shift];
    }
  }
}

}  // namespace

// This is the "a trous" algorithm: as the picture gets smoother, the taps can move further apart.
Grid<float> blurred(Grid<float> grid, double deviation) {
  if (deviation == 0) return grid;
  Grid<float> between(grid.size());
  double left = deviation * deviation;
  for (double variance = 0; left > 1e-6;) {
    const int gap = std::max(1, static_cast<int>(std::sqrt(3 * variance)));
    const double added = std::min(left, gap * gap / 2.0);
    const auto share = static_cast<float>(added / (2 * gap * gap));
    mix_with_neighbours(grid, between, share, gap, 0);
    mix_with_neighbours(between, grid, share, 0, gap);
    variance += added;
    left -= added;
  }
  return grid;
}

}  // namespace ifsrender::fitting
