// Finding the canvas: the rectangle of plain colour that the figure is drawn on.
//
// It is usually the whole picture. In a screenshot it is a window's contents, and in some plots it
// is a tinted panel.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>
#include "color/color.hpp"
#include "fit/grid.hpp"

namespace ifsrender::fitting {

struct Canvas {
  Region region;
  Color color;
  /// False if the colour varies, as a table top in a photograph does.
  bool is_plain = true;
};

/// The largest difference in any channel.
inline int color_difference(Color p, Color q) {
  return std::max({std::abs(p.r - q.r), std::abs(p.g - q.g), std::abs(p.b - q.b)});
}

struct PixelPlace {
  int x;
  int y;
};

/// A few thousand pixels that are spread over the region, or along its edges.
std::vector<PixelPlace> lattice_in(const Region& region);
std::vector<PixelPlace> ring_in(const Region& region);

Canvas find_canvas(const Grid<Color>& picture, bool is_lossy);

}  // namespace ifsrender::fitting
