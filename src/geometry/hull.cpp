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
  // The corners are moved to the front of `merged`.
  std::size_t size = 0;
  for (const Point p : merged) {
    if (size > 0 && merged[size - 1].x == p.x) {
      if (merged[size - 1].y <= p.y) continue;
      --size;
    }
    while (size >= 2 && cross(merged[size - 1] - merged[size - 2], p - merged[size - 1]) <= 0)
      --size;
    merged[size++] = p;
  }
  merged.resize(size);
  side = std::move(merged);
}

// Whether `p` lies further than the tolerance below the side, or beyond its ends.
inline bool is_below(std::span<const Point> side, Point p, Point tolerance) {
  if (p.x <= side.front().x)
    return side.front().x - p.x > tolerance.x || side.front().y - p.y > tolerance.y;
  if (p.x > side.back().x)
    return p.x - side.back().x > tolerance.x || side.back().y - p.y > tolerance.y;
  // A binary search for the edge above or below the point. Unlike `lower_bound`, it has no branch
  // for the processor to mispredict.
  std::size_t first = 0;
  for (std::size_t edges = side.size() - 1; edges > 1; edges -= edges / 2)
    first += side[first + edges / 2].x < p.x ? edges / 2 : 0;
  const Point left = side[first];
  const Point right = side[std::min(first + 1, side.size() - 1)];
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
  points_since_slabs_ += points.size();
  if (points_since_slabs_ > 2 * slab_count + size()) find_slabs();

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

void Hull::find_slabs() {
  points_since_slabs_ = 0;
  const double width = lower_.back().x - lower_.front().x;
  // In a very thin hull, rounding could put a point in the wrong slab.
  if (!(width > 1e-6 * std::abs(lower_.front().x) + 1e-100)) return;
  slabs_left_ = lower_.front().x;
  slabs_per_unit_ = slab_count / width;
  // A side is convex, so within a slab it is never above the corners on both sides of the slab.
  const auto find_bounds = [&](const std::vector<Point>& side, double Slab::*bound, double sign) {
    auto before = side.begin();
    auto after = side.begin();
    for (std::size_t slab = 1; slab <= slab_count; ++slab) {
      const double from = slabs_left_ + (static_cast<double>(slab) - 1.01) / slabs_per_unit_;
      const double to = slabs_left_ + (static_cast<double>(slab) + 0.01) / slabs_per_unit_;
      while (before + 1 != side.end() && before[1].x <= from) ++before;
      while (after + 1 != side.end() && after->x < to) ++after;
      slabs_[slab].*bound = sign * std::max(before->y, after->y);
    }
  };
  find_bounds(lower_, &Slab::low, 1);
  find_bounds(upper_, &Slab::high, -1);
}

const Hull::Slab& Hull::slab_at(double x) const {
  const double place = std::max(0.0, (x - slabs_left_) * slabs_per_unit_ + 1);
  return slabs_[static_cast<std::size_t>(std::min(place, slab_count + 1.0))];
}

void Hull::keep_outside(std::vector<Point>& points, Point tolerance) const {
  if (lower_.empty()) return;
  std::erase_if(points, [&](Point p) {
    const Slab& slab = slab_at(p.x);
    return (slab.low < p.y || !is_below(lower_, p, tolerance)) &&
           (p.y < slab.high || !is_below(upper_, mirrored(p), tolerance));
  });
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
