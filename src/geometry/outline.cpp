#include "geometry/outline.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>
#include "base/fail.hpp"

namespace ifsrender {

namespace {

double turn_at(const Outline& outline, std::size_t i) {
  const std::size_t count = outline.size();
  return cross(outline[i] - outline[(i + count - 1) % count],
               outline[(i + 1) % count] - outline[i]);
}

Affine triangle(Point corner, Point second, Point third) {
  const Point u = second - corner;
  const Point v = third - corner;
  return {u.x, v.x, u.y, v.y, corner.x, corner.y};
}

bool segments_meet(Point p, Point q, Point r, Point s) {
  const auto parts = [](Point from, Point to, Point one, Point other) {
    return cross(to - from, one - from) * cross(to - from, other - from) <= 0;
  };
  Box first;
  Box second;
  for (const Point end : {p, q}) first.add(end);
  for (const Point end : {r, s}) second.add(end);
  return first.meets(second) && parts(p, q, r, s) && parts(r, s, p, q);
}

// An ear is a corner whose triangle with its neighbours lies inside. The outline is anticlockwise.
bool is_ear(const Outline& outline, std::size_t i) {
  const Point before = outline[(i + outline.size() - 1) % outline.size()];
  const Point tip = outline[i];
  const Point after = outline[(i + 1) % outline.size()];
  return turn_at(outline, i) >= 0 && std::ranges::none_of(outline, [&](Point p) {
           return p != before && p != tip && p != after && turn_at(outline, i) > 0 &&
                  cross(tip - before, p - before) >= 0 && cross(after - tip, p - tip) >= 0 &&
                  cross(before - after, p - after) >= 0;
         });
}

std::vector<Affine> clip_ears(Outline outline) {
  if (signed_area(outline) < 0) std::reverse(outline.begin(), outline.end());
  std::vector<Affine> ears;
  while (outline.size() > 2) {
    std::size_t i = 0;
    while (i + 1 < outline.size() && !is_ear(outline, i)) ++i;
    ears.push_back(triangle(outline[i], outline[(i + 1) % outline.size()],
                            outline[(i + outline.size() - 1) % outline.size()]));
    outline.erase(outline.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return ears;
}

}  // namespace

double signed_area(const Outline& outline) {
  double twice = 0;
  for (std::size_t i = 2; i < outline.size(); ++i)
    twice += cross(outline[i - 1] - outline[0], outline[i] - outline[0]);
  return twice / 2;
}

// A ray from a point inside crosses the outline an odd number of times.
bool encloses(const Outline& outline, Point p) {
  bool is_inside = false;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Point from = outline[i];
    const Point to = outline[(i + 1) % outline.size()];
    if ((from.y > p.y) != (to.y > p.y) && (cross(to - from, p - from) > 0) == (to.y > from.y))
      is_inside = !is_inside;
  }
  return is_inside;
}

Outline checked_outline(Outline corners) {
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
  const auto [first, last] = std::minmax_element(corners.begin(), corners.end());
  const double size = length(*last - *first);
  if (!(size > 1e-100)) fail("the shape is only one point");
  const auto is_on_line = [&, from = *first, to = *last](Point p) {
    return std::abs(cross(to - from, p - from)) <= 1e-9 * size * size;
  };
  if (std::ranges::all_of(corners, is_on_line))
    return corners.size() == 2 ? corners : Outline{*first, *last};

  const std::size_t count = corners.size();
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i + 2; j < (i == 0 ? count - 1 : count); ++j) {
      if (segments_meet(corners[i], corners[i + 1], corners[j], corners[(j + 1) % count]))
        fail(
            "the shape crosses itself: the side from point {} meets the side from point {}; give "
            "its corners in order",
            i, j);
    }
  }
  return corners;
}

Outline simplified(Outline convex, std::size_t max_corners) {
  convex.erase(std::unique(convex.begin(), convex.end()), convex.end());
  if (convex.size() > 1 && convex.front() == convex.back()) convex.pop_back();
  // Each pass drops corners that cut off less than it allows, but never two neighbours.
  for (double allowed = 1e-9 * signed_area(convex); allowed > 0; allowed *= 2) {
    Outline kept;
    bool has_dropped = false;
    for (std::size_t i = 0; i < convex.size(); ++i) {
      has_dropped =
          !has_dropped && turn_at(convex, i) < allowed && kept.size() + convex.size() - i > 3;
      if (!has_dropped) kept.push_back(convex[i]);
    }
    const bool is_settled = kept.size() == convex.size();
    convex = std::move(kept);
    if (is_settled && convex.size() <= max_corners) break;
    if (convex.size() <= max_corners) allowed /= 2;
  }
  return convex;
}

std::vector<Affine> triangles(const Outline& outline) {
  std::vector<Affine> fan;
  for (std::size_t i = 2; i < outline.size(); ++i)
    fan.push_back(triangle(outline[0], outline[i - 1], outline[i]));
  const double sign = signed_area(outline);
  const bool folds_over =
      std::ranges::any_of(fan, [&](const Affine& piece) { return piece.determinant() * sign < 0; });
  return folds_over ? clip_ears(outline) : fan;
}

std::vector<double> triangle_weights(const Outline& outline) {
  std::vector<double> weights;
  for (const Affine& piece : triangles(outline)) weights.push_back(std::abs(piece.determinant()));
  return weights;
}

double area(const Outline& outline) {
  const std::vector<double> weights = triangle_weights(outline);
  return std::accumulate(weights.begin(), weights.end(), 0.0) / 2;
}

double measure(const Outline& outline) {
  return is_segment(outline) ? length(outline[1] - outline[0]) : area(outline);
}

double growth_under(const Affine& map, const Outline& outline) {
  // A line gets the ink of a strip that is this share of its length wide.
  constexpr double thinnest = 0.03;
  constexpr double for_a_point = 1e-8;
  const double stretch = map.stretch();
  return std::max(is_segment(outline) ? stretch
                                      : std::max(std::abs(map.determinant()),
                                                 thinnest * stretch * std::min(1.0, 4 * stretch)),
                  for_a_point);
}

}  // namespace ifsrender
