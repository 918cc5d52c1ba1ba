// Ordering points so that neighbours in the order are neighbours in the plane.
#pragma once

#include <cstdint>
#include <span>
#include <vector>
#include "geometry/geometry.hpp"

namespace ifsrender {

/// The points' indices along a Hilbert curve through a 4096 by 4096 grid over `box`, which must
/// hold them. Points in one cell keep their order.
std::vector<std::uint32_t> hilbert_order(std::span<const Point> points, const Box& box);

}  // namespace ifsrender
