// Reading a palette from a Fractint .map file, a GIMP .gpl file, or a list of colours.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "color/color.hpp"

namespace ifsrender {

/// A line has three levels from 0 to 255 and perhaps a remark, or else colours as `--color` takes
/// them. Errors give `origin` and the line.
std::vector<Color> read_palette(std::string_view bytes, const std::string& origin);

}  // namespace ifsrender
