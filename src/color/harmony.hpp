// Random colours that suit each other.
#pragma once

#include <vector>
#include "base/random.hpp"
#include "color/color.hpp"

namespace ifsrender {

/// Vivid neighbours on the colour wheel that show on black and on white.
std::vector<Color> harmonious_colors(std::size_t count, Random& random);

}  // namespace ifsrender
