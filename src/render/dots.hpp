// Drawing each sample as a round dot, for pictures with so few that single pixels would be missed.
#pragma once

#include "options/options.hpp"
#include "sample/density.hpp"

namespace ifsrender {

/// In the picture's own pixels.
int dot_width(const Options& options);

/// Each pixel takes the highest count within a disc `width` across. Rows within `width` / 2 of a
/// strip's ends miss the dots of the next strip.
Density spread_dots(const Density& density, int width);

}  // namespace ifsrender
