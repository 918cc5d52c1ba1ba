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

  /// Moves to the front, and returns, those of the points that are farther from the hull than about
  /// `tolerance`, which has a length for each axis.
  std::span<Point> keep_outside(std::span<Point> points, Point tolerance) const;
  /// Anticlockwise.
  std::vector<Point> corners() const;
  std::size_t size() const { return lower_.size() + upper_.size(); }

 private:
  /// The heights at which a whole vertical slab lies inside the hull.
  struct Span {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();
  };
  static constexpr std::size_t slab_count = 32;

  void find_slabs();

  // Both run from left to right; the upper side is stored mirrored in y, as another lower side.
  std::vector<Point> lower_;
  std::vector<Point> upper_;
  /// Room that `add` reuses.
  std::vector<Point> mirrored_;
  std::vector<Point> merged_;

  /// A coarse figure inside the hull, which clears most points without a search. The hull only
  /// grows, so it stays true. It has an empty slab at each end, for the points beyond.
  std::array<Span, slab_count + 2> slabs_ = {};
  double slabs_left_ = 0;
  double slabs_per_unit_ = 0;
  /// The points added since it was found.
  std::size_t added_ = 0;
};

/// Whether two convex polygons, given by their corners, overlap by more than `tolerance`.
bool overlap(std::span<const Point> first, std::span<const Point> second, double tolerance);

}  // namespace ifsrender
