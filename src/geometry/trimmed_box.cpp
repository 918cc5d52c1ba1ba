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

// Returns the value at `rank` in `order`, and drops the values after it.
template <class Order>
double keep_up_to(std::vector<double>& values, std::size_t rank, Order order) {
  std::ranges::nth_element(values, values.begin() + static_cast<std::ptrdiff_t>(rank), order);
  values.resize(rank + 1);
  return values.back();
}

// The coordinates that have the ranks `few` and `more` in `order`. If enough groups reach some
// value, the groups that do not reach it need not be searched.
template <class Order>
std::pair<double, double> outermost(std::span<const PointGroup> groups, std::size_t few,
                                    std::size_t more, double Box::*edge, double Point::*axis,
                                    Order order) {
  std::vector<double> values;
  for (const PointGroup& group : groups) values.push_back(group.box.*edge);
  const double cutoff = keep_up_to(values, more, order);
  values.clear();
  for (const PointGroup& group : groups) {
    if (order(cutoff, group.box.*edge)) continue;
    for (const Point& p : group.points) {
      if (!order(cutoff, p.*axis)) values.push_back(p.*axis);
    }
  }
  const double inner = keep_up_to(values, more, order);
  return {keep_up_to(values, few, order), inner};
}

}  // namespace

std::optional<Box> trimmed_box(std::span<const Point> points) {
  const std::size_t few = points.size() / 2000;
  const std::size_t more = points.size() / 250;
  const std::size_t length = std::max<std::size_t>(points.size() / (6 * (more + 1)), 1);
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
      sum = sum + 0 * packed(p);
    }
    group = {members, {low[0], high[0], low[1], high[1]}};
  }
  // Zero times a number is zero, unless the number is not finite.
  if (unpacked(sum) != Point{}) return std::nullopt;
  const auto range_along = [&](double Point::*axis, double Box::*min, double Box::*max) {
    const auto [outer_low, low] = outermost(groups, few, more, min, axis, std::less());
    const auto [outer_high, high] = outermost(groups, few, more, max, axis, std::greater());
    const double slack = (high - low) / 5;
    return std::pair(std::max(outer_low, low - slack), std::min(outer_high, high + slack));
  };
  const auto [xmin, xmax] = range_along(&Point::x, &Box::xmin, &Box::xmax);
  const auto [ymin, ymax] = range_along(&Point::y, &Box::ymin, &Box::ymax);
  return Box{xmin, xmax, ymin, ymax};
}

}  // namespace ifsrender
