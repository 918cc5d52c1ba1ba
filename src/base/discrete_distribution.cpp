#include "base/discrete_distribution.hpp"
#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace ifsrender {

std::vector<double> normalized(std::span<const double> weights) {
  constexpr std::uint64_t dropped = (std::uint64_t{1} << 23) - 1;
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<double> shares;
  shares.reserve(weights.size());
  for (const double weight : weights) {
    const auto bits = std::bit_cast<std::uint64_t>(weight / sum);
    shares.push_back(std::bit_cast<double>((bits + dropped / 2) & ~dropped));
  }
  return shares;
}

DiscreteDistribution::DiscreteDistribution(std::span<const double> weights) {
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  double running = 0;
  ends_.reserve(weights.size());
  for (const double weight : weights) {
    running += weight;
    ends_.push_back(position_on_line(running, sum));
  }

  guide_.resize(std::bit_ceil(std::max<std::size_t>(256, 2 * weights.size())));
  guide_shift_ = 64 - std::countr_zero(guide_.size());
  std::uint32_t outcome = 0;
  for (std::uint64_t interval = 0; interval < guide_.size(); ++interval) {
    while (interval << (guide_shift_ - 1) >= ends_[outcome]) ++outcome;
    guide_[interval] = outcome;
  }
}

}  // namespace ifsrender
