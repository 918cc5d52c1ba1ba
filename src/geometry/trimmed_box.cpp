#include "geometry/trimmed_box.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace ifsrender {
namespace {

// The points in short runs, with the least and the greatest coordinates of each.
struct Runs {
  explicit Runs(std::span<const Point> all, std::size_t count)
      : points(all), length(std::max<std::size_t>(all.size() / count, 1)) {
    lows.resize((points.size() + length - 1) / length);
    highs.resize(lows.size());
    Pair zeros = {};
    for (std::size_t run = 0; run < lows.size(); ++run) {
      Pair low = packed(of(run).front());
      Pair high = low;
#pragma GCC unroll 4
      for (const Point point : of(run)) {
        const Pair p = packed(point);
        low = lesser(p, low);
        high = greater(p, high);
        zeros += p * 0;
      }
      lows[run] = unpacked(low);
      highs[run] = unpacked(high);
    }
    are_finite = unpacked(zeros) == Point{};
  }

  std::span<const Point> of(std::size_t run) const {
    return points.subspan(run * length, std::min(length, points.size() - run * length));
  }

  std::span<const Point> points;
  std::size_t length;
  std::vector<Point> lows;
  std::vector<Point> highs;
  bool are_finite = false;
};

// Moves the values that pass to the front, and counts them. It has no branch to mispredict.
template <class Passes>
std::size_t move_to_front(std::span<double> values, Passes passes) {
  std::size_t count = 0;
  for (double& value : values) {
    const bool passed = passes(value);
    std::swap(value, values[count]);
    count += passed ? 1 : 0;
  }
  return count;
}

// As `std::nth_element`, which spends most of its time on such short lists in mispredictions.
template <class Before>
double nth(std::span<double> values, std::size_t rank, Before before) {
  while (true) {
    const double pivot = values[values.size() / 2];
    const std::size_t ahead = move_to_front(values, [&](double x) { return before(x, pivot); });
    if (rank < ahead) {
      values = values.first(ahead);
      continue;
    }
    const std::size_t through =
        ahead + move_to_front(values.subspan(ahead), [&](double x) { return x == pivot; });
    if (rank < through) return pivot;
    values = values.subspan(through);
    rank -= through;
  }
}

// The coordinates of ranks `few` and `more`, in the order of `before`. If `more + 1` runs each
// reach some value, the runs that do not reach it have no point that matters.
template <class Before>
std::pair<double, double> extremes(const Runs& runs, std::span<const Point> bests,
                                   double Point::*axis, std::size_t few, std::size_t more,
                                   Before before) {
  // The cutoff need not be exact, so it comes from groups of runs, which are quicker to order.
  std::vector<double> found(std::min(2 * (more + 1), bests.size()));
  for (std::size_t group = 0; group < found.size(); ++group) {
    double best = bests[group].*axis;
    for (std::size_t run = group; run < bests.size(); run += found.size())
      best = std::min(bests[run].*axis, best, before);
    found[group] = best;
  }
  const double cutoff = nth(found, more, before);

  std::size_t count = 0;
  for (std::size_t run = 0; run < bests.size(); ++run) {
    if (!before(bests[run].*axis, cutoff)) continue;
    if (found.size() < count + runs.length) found.resize(2 * (count + runs.length));
    for (const Point& p : runs.of(run)) {
      found[count] = p.*axis;
      count += before(p.*axis, cutoff) ? 1U : 0U;
    }
  }
  found.resize(count);
  found.resize(std::max(count, more + 1), cutoff);
  const double inner = nth(found, more, before);
  return {nth(std::span(found).first(more + 1), few, before), inner};
}

}  // namespace

std::optional<Box> trimmed_box(std::span<const Point> points) {
  const std::size_t few = points.size() / 2000;
  const std::size_t more = points.size() / 250;
  const Runs runs(points, 16 * (more + 1));
  if (!runs.are_finite) return std::nullopt;
  const auto span_along = [&](double Point::*axis) {
    const auto [far_low, low] = extremes(runs, runs.lows, axis, few, more, std::less());
    const auto [far_high, high] = extremes(runs, runs.highs, axis, few, more, std::greater());
    const double slack = (high - low) / 5;
    return std::pair(std::max(far_low, low - slack), std::min(far_high, high + slack));
  };
  const auto [xmin, xmax] = span_along(&Point::x);
  const auto [ymin, ymax] = span_along(&Point::y);
  return Box{xmin, xmax, ymin, ymax};
}

}  // namespace ifsrender
