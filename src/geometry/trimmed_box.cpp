#include "geometry/trimmed_box.hpp"
#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

namespace ifsrender {
namespace {

struct PointGroup {
  std::span<const Point> points;
  Box box;
};

// The `count` coordinates that come first in `order`, sorted. If `count` groups reach some value,
// the groups that do not reach it need not be searched.
template <class Order>
std::vector<double> outermost(std::span<const PointGroup> groups, std::size_t count,
                              double Box::*edge, double Point::*axis, Order order) {
  std::vector<double> values;
  for (const PointGroup& group : groups) values.push_back(group.box.*edge);
  std::nth_element(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(count - 1),
                   values.end(), order);
  const double cutoff = values[count - 1];
  values.clear();
  for (const PointGroup& group : groups) {
    if (order(cutoff, group.box.*edge)) continue;
    for (const Point& p : group.points) {
      if (!order(cutoff, p.*axis)) values.push_back(p.*axis);
    }
  }
  std::sort(values.begin(), values.end(), order);
  values.resize(count);
  return values;
}

}  // namespace

std::optional<Box> trimmed_box(std::span<const Point> points) {
  const std::size_t few = points.size() / 2000;
  const std::size_t more = points.size() / 250;
  const std::size_t length = std::max<std::size_t>(points.size() / (16 * (more + 1)), 1);
  std::vector<PointGroup> groups((points.size() + length - 1) / length);
  Pair sum = {};
  for (PointGroup& group : groups) {
    const std::span<const Point> members = points.first(std::min(length, points.size()));
    points = points.subspan(members.size());
    Pair low = packed(members.front());
    Pair high = low;
#pragma GCC unroll 4
    for (const Point p : members) {
      low = lesser(packed(p), low);
      high = greater(packed(p), high);
      sum += 0 * packed(p);
    }
    group = {members, {low[0], high[0], low[1], high[1]}};
  }
  // Zero times a number is zero, unless the number is not finite.
  if (unpacked(sum) != Point{}) return std::nullopt;
  const auto range_along = [&](double Point::*axis, double Box::*min, double Box::*max) {
    const std::vector<double> lows = outermost(groups, more + 1, min, axis, std::less());
    const std::vector<double> highs = outermost(groups, more + 1, max, axis, std::greater());
    const double slack = (highs[more] - lows[more]) / 5;
    return std::pair(std::max(lows[few], lows[more] - slack),
                     std::min(highs[few], highs[more] + slack));
  };
  const auto [xmin, xmax] = range_along(&Point::x, &Box::xmin, &Box::xmax);
  const auto [ymin, ymax] = range_along(&Point::y, &Box::ymin, &Box::ymax);
  return Box{xmin, xmax, ymin, ymax};
}

}  // namespace ifsrender
