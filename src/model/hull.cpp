#include "model/hull.hpp"

#include <algorithm>
#include <iterator>

namespace ifsrender {
namespace {

Point mirrored(Point p) { return {p.x, -p.y}; }

// Andrew's monotone chain, for one side. Leaves in `points` those that became corners.
void extend(std::vector<Point>& side, std::vector<Point>& points) {
  std::sort(points.begin(), points.end());
  std::vector<Point> all;
  std::merge(side.begin(), side.end(), points.begin(), points.end(), std::back_inserter(all));
  side.clear();
  for (const Point p : all) {
    if (!side.empty() && side.back().x == p.x) continue;
    while (side.size() >= 2 && cross(side.back() - side[side.size() - 2], p - side.back()) <= 0) {
      side.pop_back();
    }
    side.push_back(p);
  }
  std::erase_if(points, [&](Point p) { return !std::binary_search(side.begin(), side.end(), p); });
}

// Whether `p` lies further than the tolerance below the side, or beyond its ends.
bool is_below(const std::vector<Point>& side, Point p, Point tolerance) {
  const auto right = std::lower_bound(side.begin(), side.end(), p.x,
                                      [](Point corner, double x) { return corner.x < x; });
  if (right == side.begin())
    return side.front().x - p.x > tolerance.x || side.front().y - p.y > tolerance.y;
  if (right == side.end())
    return p.x - side.back().x > tolerance.x || side.back().y - p.y > tolerance.y;
  const Point left = *(right - 1);
  const Point edge = *right - left;
  // The second test catches a point off the end of an edge that is all but vertical.
  return cross(p - left, edge) > tolerance.y * edge.x + tolerance.x * std::abs(edge.y) ||
         std::min(left.y, right->y) - p.y > tolerance.y;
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
  std::vector<Point> high(points.size());
  std::transform(points.begin(), points.end(), high.begin(), mirrored);
  extend(lower_, points);
  extend(upper_, high);
  std::transform(high.begin(), high.end(), std::back_inserter(points), mirrored);
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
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
