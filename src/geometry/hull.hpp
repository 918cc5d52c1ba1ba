// Convex hulls in the plane.
#pragma once

#include <span>
#include <vector>
#include "geometry/geometry.hpp"

namespace ifsrender {

class Hull {
 public:
  /// Grows the hull around more points. Returns those of them that are now corners.
  std::vector<Point> add(std::vector<Point> points);

  /// Whether the point is farther from the hull than about `tolerance`, a length for each axis.
  bool is_outside(Point p, Point tolerance) const;
  /// Anticlockwise.
  std::vector<Point> corners() const;
  std::size_t size() const { return lower_.size() + upper_.size(); }

 private:
  // Both run from left to right; the upper side is stored mirrored in y, as another lower side.
  std::vector<Point> lower_;
  std::vector<Point> upper_;
};

/// Whether two convex polygons, given by their corners, overlap by more than `tolerance`.
bool overlap(std::span<const Point> first, std::span<const Point> second, double tolerance);

}  // namespace ifsrender
