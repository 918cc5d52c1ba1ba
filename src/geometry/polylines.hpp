// Joining separate segments into long lines, so that a pen plotter seldom lifts its pen.
#pragma once

#include <span>
#include <vector>
#include "geometry/outline.hpp"

namespace ifsrender {

/// The fewest polylines that use each segment exactly once. Ends meet only if they are equal.
std::vector<std::vector<Point>> join_segments(std::span<const Outline> segments);

}  // namespace ifsrender
