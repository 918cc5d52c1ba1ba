// The body of a cloud of points, without its far tails.
#pragma once

#include <optional>
#include <span>

#include "geometry/geometry.hpp"

namespace ifsrender {

/// Where some maps expand, the tails can be vastly longer than the body. This drops 0.05% of the
/// points at each side, or up to 0.4% where the tail is that long. There must be at least one.
/// None if any is not finite.
std::optional<Box> body_of(std::span<const Point> points);

}  // namespace ifsrender
