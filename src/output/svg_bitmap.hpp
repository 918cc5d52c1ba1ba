// A picture inside an SVG, as embedded PNGs.
#pragma once

#include <string>
#include "output/picture.hpp"

namespace ifsrender {

/// Appends the elements to `svg`. The captions and annotations leave only their space.
Drawn add_svg_bitmap(std::string& svg, const Scene& scene, const Resources& resources);

}  // namespace ifsrender
