// Small statistical tools that several steps of fitting share.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace ifsrender::fitting {

/// The value that this share of the values lie below. There must be at least one.
template <class Value>
Value quantile(std::vector<Value> values, double share) {
  const auto place = static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), values.begin() + place, values.end());
  return values[static_cast<std::size_t>(place)];
}

/// A quotient of counts, which is zero if the whole is.
template <class Part, class Whole>
double share_of(Part part, Whole whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

/// The indices of the costs, from the lowest cost up. Ties keep their order on every machine.
template <class Costs>
std::vector<std::size_t> ranking(const Costs& costs) {
  std::vector<std::size_t> order(costs.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t i, std::size_t j) { return costs[i] < costs[j]; });
  return order;
}

/// Pearson's correlation of the pairs that are added.
class Correlation {
 public:
  void add(double x, double y) {
    count_ += 1;
    x_ += x;
    y_ += y;
    xx_ += x * x;
    xy_ += x * y;
    yy_ += y * y;
  }

  /// Zero if either quantity is constant.
  double value() const {
    const double spreads = (count_ * xx_ - x_ * x_) * (count_ * yy_ - y_ * y_);
    return spreads > 1e-9 ? (count_ * xy_ - x_ * y_) / std::sqrt(spreads) : 0;
  }

 private:
  double count_ = 0;
  double x_ = 0;
  double y_ = 0;
  double xx_ = 0;
  double xy_ = 0;
  double yy_ = 0;
};

}  // namespace ifsrender::fitting
