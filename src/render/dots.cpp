#include "render/dots.hpp"
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <variant>

namespace ifsrender {
namespace {

template <class Cell>
void stamp(const Cell& cell, int x, int y, int width, Plane<Cell>& plane) {
  for (int row = 0; row < width; ++row) {
    for (int column = 0; column < width; ++column) {
      const int dx = 2 * column + 1 - width;
      const int dy = 2 * row + 1 - width;
      const int to_x = x + column - width / 2;
      const int to_y = y + row - width / 2;
      if (dx * dx + dy * dy > width * width || to_x < 0 || to_x >= plane.width() ||
          !plane.rows().meets({to_y, to_y + 1})) {
        continue;
      }
      Cell& target = plane.row(to_y)[static_cast<std::size_t>(to_x)];
      if (count_of(cell) > count_of(target)) target = cell;
    }
  }
}

}  // namespace

int dot_width(const Options& options) {
  if (options.dot) return static_cast<int>(*options.dot);
  // With more samples than this, single pixels show the shape well enough.
  constexpr std::uint64_t max_samples = 2000;
  // Dots grow with the picture and with the gaps between them, but only so far.
  constexpr int largest_side = 2048;
  constexpr std::uint64_t fewest_samples = 100;
  constexpr double gap_over_width = 14;
  if (options.samples > max_samples || options.tone != Tone::log) return 1;
  const double gap = std::min({options.size.width, options.size.height, largest_side}) /
                     std::sqrt(static_cast<double>(std::max(options.samples, fewest_samples)));
  return std::max(1, static_cast<int>(gap / gap_over_width));
}

Density spread_dots(const Density& density, int width) {
  return std::visit(
      [&]<class Cell>(const Plane<Cell>& plane) -> Density {
        Plane<Cell> spread(plane.columns(), plane.rows());
        for (int y = plane.rows().top; y < plane.rows().bottom; ++y) {
          for (int x = 0; const Cell& cell : plane.row(y)) {
            if (count_of(cell) > 0) stamp(cell, x, y, width, spread);
            ++x;
          }
        }
        return spread;
      },
      density);
}

}  // namespace ifsrender
