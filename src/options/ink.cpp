#include "options/ink.hpp"
#include <algorithm>

namespace ifsrender {

Palette density_palette(const Options& options) {
  if (options.color) return {"", {*options.color}};
  Palette palette = options.palette ? *options.palette : parse_palette("fern");
  // Dense ink should stand out most, so a light background reverses the palette. The palest stop
  // would be invisible there, as it might be on whatever lies behind a transparent picture.
  if (palette.has_faint_ends() && !options.background) {
    palette.stops.resize(palette.stops.size() - 2);
  } else if (palette.has_faint_ends() && is_light(*options.background)) {
    palette.stops.pop_back();
    std::reverse(palette.stops.begin(), palette.stops.end());
  }
  if (palette.is_reversed) std::reverse(palette.stops.begin(), palette.stops.end());
  return palette;
}

// A named palette's end is nearly white or black, and its middle has the most colour.
LinearRgb solid_color(const Options& options) {
  const Palette palette = density_palette(options);
  return palette.at(palette.name.empty() ? 1 : 0.55);
}

}  // namespace ifsrender
