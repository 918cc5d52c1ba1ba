// The chaos game on a polygon, as a system.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>
#include "model/system.hpp"

namespace ifsrender {

struct Polygon {
  std::vector<Point> vertices;
  /// new = ratio * point + (1 - ratio) * vertex. By default a regular polygon's copies just touch.
  std::optional<double> ratio = {};
  /// The steps along the list of vertices that may not follow a vertex; 0 is the same one.
  std::vector<int> forbid = {};
  /// The same, but only after one vertex has come twice running.
  std::vector<int> forbid_after_repeat = {};
};

/// Anticlockwise on the unit circle, from the left end of a flat bottom side.
std::vector<Point> regular_vertices(int sides);
/// Scattered over the unit square.
std::vector<Point> random_vertices(int sides, std::uint64_t seed);

/// The ratio at which the copies of a regular polygon just touch.
double touching_ratio(int sides);

/// One map for each vertex, all of one weight.
System build_polygon(const Polygon& polygon);

}  // namespace ifsrender
