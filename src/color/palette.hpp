// Gradients for density, and sets of colours for maps.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "color/color.hpp"

namespace ifsrender {

struct Palette {
  /// The name is empty for a list of colours that the user gave.
  std::string name;
  /// From sparse to dense.
  std::vector<Color> stops;
  /// A named palette is used from its other end.
  bool is_reversed = false;

  /// True if the palette runs from dark to light, so that one end is invisible on black and the
  /// other on white.
  bool has_faint_ends() const;
  /// The position for a share of the way through the part of the palette that shows on any paper.
  double position_for(double share) const;
  /// The colour at a position from 0 to 1.
  LinearRgb at(double position) const;
  /// A colour for each of `count` maps. A list that is long enough is taken in order.
  std::vector<Color> spread(std::size_t count) const;
};

/// Reads a palette's name, with or without `_r` to reverse it, or colours between commas.
Palette parse_palette(std::string_view text);
std::string format_palette(const Palette& palette);
std::vector<std::string_view> palette_names();

/// Colours that are easy to tell apart, and that show on black and on white.
std::vector<Color> distinct_colors(std::size_t count);

}  // namespace ifsrender
