// Convex hulls in the plane.
#pragma once

#include <array>
#include <limits>
#include <span>
#include <vector>
#include "geometry/geometry.hpp"

namespace ifsrender {

class Hull {
 public:
  /// Grows the hull around more points. Returns those of them that are now corners.
  std::vector<Point> add(std::vector<Point> points);

  /// Removes the points that are inside the hull, or within about `tolerance` of it on each axis.
  void keep_outside(std::vector<Point>& points, Point tolerance) const;
  /// Anticlockwise.
  std::vector<Point> corners() const;
  std::size_t size() const { return lower_.size() + upper_.size(); }

 private:
  // The hull is cut into vertical slabs. A point between its slab's bounds is certainly inside.
  struct Slab {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();
  };
  static constexpr std::size_t slab_count = 32;

  void find_slabs();
  const Slab& slab_at(double x) const;

  // Both run from left to right; the upper side is stored mirrored in y, as another lower side.
  std::vector<Point> lower_;
  std::vector<Point> upper_;
  // The first and last slabs lie outside the hull, and are empty. The hull only grows, so old
  // slabs stay valid.
  std::array<Slab, slab_count + 2> slabs_ = {};
  double slabs_left_ = 0;
  double slabs_per_unit_ = 0;
  std::size_t points_since_slabs_ = 0;
};

/// Whether two convex polygons, given by their corners, overlap by more than `tolerance`.
bool overlap(std::span<const Point> first, std::span<const Point> second, double tolerance);

}  // namespace ifsrender
