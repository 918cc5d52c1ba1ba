// Outcomes with weights, sampled one at a time or many at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"

namespace ifsrender {

/// Weights as shares of their sum, rounded to 30 significant bits, so that 85 of 100 and 0.85 of 1
/// give the same pixels. The sum must be positive.
std::vector<double> normalized(std::span<const double> weights);

/// Sampled by inversion: the outcomes lie side by side on the line from 0 to 2^63, each as wide as
/// its weight.
class DiscreteDistribution {
 public:
  DiscreteDistribution() = default;
  explicit DiscreteDistribution(std::span<const double> weights);

  /// The outcome that 64 random bits select.
  std::size_t sample(std::uint64_t bits) const {
    std::size_t outcome = guide_[bits >> guide_shift_];
    while ((bits >> 1) >= ends_[outcome]) ++outcome;
    return outcome;
  }

  /// Systematic resampling: `count` evenly spaced samples, like the teeth of a comb, with one
  /// random shift from `bits`. Calls `take(outcome, share)` for each outcome that gets any, in
  /// order. The shares add up to `count`, and each is its exact value rounded up or down, without
  /// bias.
  template <class Take>
  void sample_systematic(std::uint64_t count, std::uint64_t bits, Take&& take) const {
    const std::uint64_t shift = bits >> 1;
    // With far more outcomes than teeth, it is quicker to look up each tooth than to visit each
    // outcome.
    const bool sparse = ends_.size() > 16 && count < ends_.size() / 8;
    std::uint64_t given = 0;
    for (std::size_t outcome = 0; given < count; ++outcome) {
      if (sparse) {
        const Uint128 next_tooth = ((Uint128{given + 1} << 63) - shift - 1) / count;
        outcome = sample(static_cast<std::uint64_t>(next_tooth) << 1);
      }
      auto total = static_cast<std::uint64_t>((Uint128{count} * ends_[outcome] + shift) >> 63);
      while (total == given) {
        total = static_cast<std::uint64_t>((Uint128{count} * ends_[++outcome] + shift) >> 63);
      }
      take(outcome, total - given);
      given = total;
    }
  }

 private:
  std::vector<std::uint64_t> ends_;
  /// Chen and Asau's guide table: the first outcome in each of many equal stretches of the line, so
  /// that `sample` seldom loops.
  std::vector<std::uint32_t> guide_;
  int guide_shift_ = 0;
};

}  // namespace ifsrender
