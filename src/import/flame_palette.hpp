// A flame's palette, in each of the ways that it can be written.
#pragma once

#include <pugixml.hpp>
#include <vector>
#include "color/color.hpp"

namespace ifsrender::flame {

/// Empty if the flame holds no palette of its own.
std::vector<Color> palette_of(pugi::xml_node flame);

}  // namespace ifsrender::flame
