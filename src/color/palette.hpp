// Gradients for density, and sets of colours for maps.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "color/color.hpp"

namespace ifsrender {

struct Palette {
  /// Empty for a user's own list.
  std::string name;
  /// From sparse to dense. A named palette runs from dark to light.
  std::vector<Color> stops;

  /// The colour at a position from 0 to 1.
  LinearRgb at(double position) const;
  /// A colour for each of `count` maps. A list that is long enough is taken in order.
  std::vector<Color> spread(std::size_t count) const;
};

/// Reads a palette's name, or colours between commas.
Palette parse_palette(std::string_view text);
std::string format_palette(const Palette& palette);
std::vector<std::string_view> palette_names();

/// Colours that are easy to tell apart, and that show on black and on white.
std::vector<Color> distinct_colors(std::size_t count);

}  // namespace ifsrender
