// The first step of fitting: finding the figure's ink among all that a real picture holds.
#pragma once

#include <optional>
#include "color/color.hpp"
#include "fit/grid.hpp"
#include "image/scan.hpp"

namespace ifsrender::fitting {

/// The grids have the scan's size.
struct Figure {
  /// A transparent picture is laid on black or white, whichever shows its ink better.
  Grid<Color> picture;
  Color background;
  bool is_transparent = false;
  InkGrid ink;
  /// Its shading comes from the lighting, and says nothing about the maps.
  bool is_photograph = false;
  /// False if no figure stands out from a background.
  bool is_clear = true;
};

/// Throws if the picture is blank.
Figure find_figure(const Scan& scan);

}  // namespace ifsrender::fitting
