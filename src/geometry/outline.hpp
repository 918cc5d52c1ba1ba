// The filled polygons and the segments that trunks, leaves and stages are made of.
#pragma once

#include <vector>
#include "geometry/geometry.hpp"

namespace ifsrender {

/// A polygon's corners, in order; or the two ends of a segment.
using Outline = std::vector<Point>;

inline bool is_segment(const Outline& outline) { return outline.size() == 2; }

/// Without repeated corners, and as a segment if all lie on one line. Throws if it is one point, or
/// if it crosses or touches itself.
Outline checked_outline(Outline corners);

/// A convex outline less the corners that matter least, until `most_corners` are left.
Outline simplified(Outline convex, std::size_t most_corners);

/// The outline cut into triangles, each as the image of (0, 0), (1, 0), (0, 1). A segment has none.
std::vector<Affine> triangles(const Outline& outline);
/// Twice the area of each of those triangles.
std::vector<double> triangle_weights(const Outline& outline);
double area(const Outline& outline);

/// Its area, or a segment's length.
double measure(const Outline& outline);
/// The most that a map multiplies that by. A flat map still gets a little, to be seen as a line.
double growth_under(const Affine& map, const Outline& outline);

}  // namespace ifsrender
