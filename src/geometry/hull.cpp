#include "geometry/hull.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace ifsrender {
namespace {

Point mirrored(Point p) { return {p.x, -p.y}; }

// Andrew's monotone chain, for one side. `points` must be in order of x.
void extend(std::vector<Point>& side, std::span<const Point> points, std::vector<Point>& room) {
  room.resize(side.size() + points.size());
  std::size_t size = 0;
  const auto push = [&](Point p) {
    if (size > 0 && room[size - 1].x == p.x) {
      if (room[size - 1].y <= p.y) return;
      --size;
    }
    while (size >= 2 && cross(room[size - 1] - room[size - 2], p - room[size - 1]) <= 0) --size;
    room[size++] = p;
  };
  auto old = side.begin();
  for (const Point p : points) {
    for (; old != side.end() && old->x <= p.x; ++old) push(*old);
    push(p);
  }
  std::for_each(old, side.end(), push);
  room.resize(size);
  side.swap(room);
}

// The index of the last corner left of `x`, or else 0. It has no branch to mispredict.
std::size_t corner_before(std::span<const Point> side, double x) {
  std::size_t first = 0;
  for (std::size_t count = side.size(); count > 1; count -= count / 2) {
    first += side[first + count / 2].x < x ? count / 2 : 0;
  }
  return first;
}

// Whether `p` lies further than the tolerance below the side, or beyond its ends.
inline bool is_below(std::span<const Point> side, Point p, Point tolerance) {
  if (p.x <= side.front().x)
    return side.front().x - p.x > tolerance.x || side.front().y - p.y > tolerance.y;
  if (p.x > side.back().x)
    return p.x - side.back().x > tolerance.x || side.back().y - p.y > tolerance.y;
  const std::size_t before = corner_before(side.first(side.size() - 1), p.x);
  const Point left = side[before];
  const Point right = side[std::min(before + 1, side.size() - 1)];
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
  mirrored_.resize(points.size());
  std::ranges::transform(points, mirrored_.begin(), mirrored);
  extend(lower_, points, merged_);
  extend(upper_, mirrored_, merged_);

  if ((added_ += points.size()) > 2 * slab_count + size()) find_slabs();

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
  added_ = 0;
  const double left = lower_.front().x;
  const double width = lower_.back().x - left;
  // In a sliver, rounding could put a point in the wrong slab.
  if (!(width > 1e-6 * std::abs(left) + 1e-100)) return;
  slabs_left_ = left;
  slabs_per_unit_ = slab_count / width;
  // A side is convex, so over a slab it is nowhere above its corners on either hand.
  const auto ceilings = [&](const std::vector<Point>& side, double Span::*bound, double sign) {
    auto before = side.begin();
    auto after = side.begin();
    for (std::size_t slab = 1; slab <= slab_count; ++slab) {
      const double from = left + (static_cast<double>(slab) - 1.01) / slabs_per_unit_;
      const double to = left + (static_cast<double>(slab) + 0.01) / slabs_per_unit_;
      while (before + 1 != side.end() && before[1].x <= from) ++before;
      while (after + 1 != side.end() && after->x < to) ++after;
      slabs_[slab].*bound = sign * std::max(before->y, after->y);
    }
  };
  ceilings(lower_, &Span::low, 1);
  ceilings(upper_, &Span::high, -1);
}

std::span<Point> Hull::keep_outside(std::span<Point> points, Point tolerance) const {
  if (lower_.empty()) return points;
  const auto slab_of = [this](Point p) -> const Span& {
    const double place =
        std::min(std::max(0.0, (p.x - slabs_left_) * slabs_per_unit_ + 1), slab_count + 1.0);
    return slabs_[static_cast<std::size_t>(static_cast<int>(place))];
  };
  std::size_t kept = 0;
  for (const Point p : points) {
    const Span& slab = slab_of(p);
    points[kept] = p;
    kept += 1 - (std::size_t{slab.low < p.y} & std::size_t{p.y < slab.high});
  }
  for (const Point p : points.first(std::exchange(kept, 0))) {
    const Span& slab = slab_of(p);
    points[kept] = p;
    const bool below = !(slab.low < p.y) && is_below(lower_, p, tolerance);
    const bool above = !(p.y < slab.high) && is_below(upper_, mirrored(p), tolerance);
    kept += static_cast<std::size_t>(below) | static_cast<std::size_t>(above);
  }
  return points.first(kept);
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
