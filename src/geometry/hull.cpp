#include "geometry/hull.hpp"
#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace ifsrender {
namespace {

Point mirrored(Point p) { return {p.x, -p.y}; }

// Andrew's monotone chain, for one side. `points` must be in order of x.
void extend(std::vector<Point>& side, std::span<const Point> points) {
  std::vector<Point> merged(side.size() + points.size());
  std::merge(side.begin(), side.end(), points.begin(), points.end(), merged.begin(),
             [](Point p, Point q) { return p.x < q.x; });
  side.clear();
  for (const Point p : merged) {
    if (!side.empty() && side.back().x == p.x) {
      if (side.back().y <= p.y) continue;
      side.pop_back();
    }
    while (side.size() >= 2 && cross(side.back() - side.end()[-2], p - side.back()) <= 0)
      side.pop_back();
    side.push_back(p);
  }
}

// Whether `p` lies further than the tolerance below the side, or beyond its ends.
bool is_below(std::span<const Point> side, Point p, Point tolerance) {
  if (p.x <= side.front().x)
    return side.front().x - p.x > tolerance.x || side.front().y - p.y > tolerance.y;
  if (p.x > side.back().x)
    return p.x - side.back().x > tolerance.x || side.back().y - p.y > tolerance.y;
  const auto after = std::ranges::lower_bound(side, p.x, {}, &Point::x);
  if (after == side.begin()) return false;  // The point is not a number.
  const Point left = after[-1];
  const Point right = *after;
  const Point edge = right - left;
  const double past_edge =
      cross(p - left, edge) - (tolerance.y * edge.x + tolerance.x * std::abs(edge.y));
  // This catches a point off the end of an edge that is all but vertical.
  const double past_ends = std::min(left.y, right.y) - p.y - tolerance.y;
  return std::max(past_edge, past_ends) > 0;
}

// Whether a line along, or square to, one of the first polygon's edges parts the two.
bool has_parting_line(std::span<const Point> first, std::span<const Point> second,
                      double tolerance) {
  for (std::size_t i = 0; i < first.size(); ++i) {
    const Point edge = first[(i + 1) % first.size()] - first[i];
    if (length(edge) == 0) continue;
    const Affine turn = {edge.x, edge.y, -edge.y, edge.x};
    Box a;
    Box b;
    for (const Point p : first) a.add(turn(p));
    for (const Point p : second) b.add(turn(p));
    const double slack = tolerance * length(edge);
    const bool both_flat = a.height() <= slack && b.height() <= slack;
    const double along = std::min(a.xmax - b.xmin, b.xmax - a.xmin);
    const double across = std::min(a.ymax - b.ymin, b.ymax - a.ymin);
    if (along <= slack || across <= (both_flat ? -slack : slack)) return true;
  }
  return false;
}

}  // namespace

std::vector<Point> Hull::add(std::vector<Point> points) {
  std::ranges::sort(points,
                    [](Point p, Point q) { return p.x < q.x || (p.x == q.x && p.y < q.y); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  extend(lower_, points);
  std::vector<Point> mirror_images(points.size());
  std::ranges::transform(points, mirror_images.begin(), mirrored);
  extend(upper_, mirror_images);

  // The points and both sides are in order of x, so one pass finds the corners.
  auto low = lower_.begin();
  auto high = upper_.begin();
  std::erase_if(points, [&](Point p) {
    while (low + 1 != lower_.end() && low->x < p.x) ++low;
    while (high + 1 != upper_.end() && high->x < p.x) ++high;
    return *low != p && *high != mirrored(p);
  });
  return points;
}

bool Hull::is_outside(Point p, Point tolerance) const {
  return lower_.empty() || is_below(lower_, p, tolerance) ||
         is_below(upper_, mirrored(p), tolerance);
}

std::vector<Point> Hull::corners() const {
  std::vector<Point> all = lower_;
  std::transform(upper_.rbegin(), upper_.rend(), std::back_inserter(all), mirrored);
  return all;
}

bool overlap(std::span<const Point> first, std::span<const Point> second, double tolerance) {
  return !has_parting_line(first, second, tolerance) && !has_parting_line(second, first, tolerance);
}

}  // namespace ifsrender
