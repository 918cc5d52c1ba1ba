#include "geometry/clipping.hpp"

namespace ifsrender {
namespace {

// Keeps the part where `sign` times the coordinate is at least `sign` times `edge`.
Outline clip_side(const Outline& outline, double Point::*axis, double edge, double sign) {
  const auto is_inside = [&](Point p) { return sign * (p.*axis - edge) >= 0; };
  Outline kept;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Point from = outline[i];
    const Point to = outline[(i + 1) % outline.size()];
    if (is_inside(from)) kept.push_back(from);
    if (is_inside(from) == is_inside(to) || (is_segment(outline) && i == 1)) continue;
    // Starting from the nearer end loses the fewest digits, which matters in a deep zoom.
    const bool from_is_nearer = std::abs(from.*axis - edge) < std::abs(to.*axis - edge);
    const Point near = from_is_nearer ? from : to;
    const Point step = (from_is_nearer ? to : from) - near;
    kept.push_back(near + (edge - near.*axis) / step.*axis * step);
    kept.back().*axis = edge;
  }
  return kept;
}

}  // namespace

Outline clipped(Outline outline, const Box& box) {
  outline = clip_side(outline, &Point::x, box.xmin, 1);
  outline = clip_side(outline, &Point::x, box.xmax, -1);
  outline = clip_side(outline, &Point::y, box.ymin, 1);
  return clip_side(outline, &Point::y, box.ymax, -1);
}

}  // namespace ifsrender
