// The filled polygons and the segments that trunks, leaves and stages are made of.
#pragma once

#include <vector>
#include "geometry/geometry.hpp"

namespace ifsrender {

/// A polygon's corners, in order; or the two ends of a segment.
using Outline = std::vector<Point>;

inline bool is_segment(const Outline& outline) { return outline.size() == 2; }

/// Removes repeated corners, and returns a segment if all the corners lie on one line. Throws if
/// the outline is one point, or if it crosses or touches itself.
Outline checked_outline(Outline corners);

/// Drops the least significant corners of a convex outline, until `max_corners` are left.
Outline simplified(Outline convex, std::size_t max_corners);

/// The outline cut into triangles, each as the image of (0, 0), (1, 0), (0, 1). A segment has none.
std::vector<Affine> triangles(const Outline& outline);
/// Twice the area of each of those triangles.
std::vector<double> triangle_weights(const Outline& outline);
/// Positive if the corners run anticlockwise, with y up.
double signed_area(const Outline& outline);
bool encloses(const Outline& outline, Point p);
double area(const Outline& outline);

/// The area of a polygon, or the length of a segment.
double measure(const Outline& outline);
/// The largest factor by which a map multiplies that measure. A singular map gets a small positive
/// factor, so that its image shows as a line.
double growth_under(const Affine& map, const Outline& outline);

}  // namespace ifsrender
