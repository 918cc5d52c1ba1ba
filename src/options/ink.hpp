// The colours of ink that a picture's options ask for.
#pragma once

#include "options/options.hpp"

namespace ifsrender {

/// The palette from sparse to dense, adapted to the options' background.
Palette density_palette(const Options& options);
/// The colour of solid shapes that are not coloured by map.
LinearRgb solid_color(const Options& options);

}  // namespace ifsrender
