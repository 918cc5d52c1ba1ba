// Cutting an outline down to the part that is inside a box.
#pragma once

#include "geometry/outline.hpp"

namespace ifsrender {

/// Clips a polygon by the Sutherland-Hodgman algorithm, or clips a segment. The result is empty if
/// nothing is left. A concave polygon may come back with edges that run along the box's sides.
Outline clipped(Outline outline, const Box& box);

}  // namespace ifsrender
