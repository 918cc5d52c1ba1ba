// A bounding box that ignores outliers.
#pragma once

#include <optional>
#include <span>
#include "geometry/geometry.hpp"

namespace ifsrender {

/// Where some maps expand, a few points can lie very far from the rest. This drops 0.05% of the
/// points on each side, or up to 0.4% where the tail is that long. There must be at least one
/// point. Returns nothing if a point is not finite.
std::optional<Box> trimmed_box(std::span<const Point> points);

}  // namespace ifsrender
