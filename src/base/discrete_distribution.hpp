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

/// Where `running` out of `sum` lies on the line from 0 to 2^63.
inline std::uint64_t place_on_line(double running, double sum) {
  return static_cast<std::uint64_t>(running / sum * 0x1p63);
}

/// Evenly spaced teeth on that line, all shifted by the same random amount.
struct Comb {
  std::uint64_t teeth;
  std::uint64_t bits;

  std::uint64_t teeth_before(std::uint64_t place) const {
    return static_cast<std::uint64_t>((Uint128{teeth} * place + (bits >> 1)) >> 63);
  }
  /// The last place that has no more than `count` teeth before it.
  std::uint64_t last_place_with(std::uint64_t count) const {
    return static_cast<std::uint64_t>(((Uint128{count + 1} << 63) - (bits >> 1) - 1) / teeth);
  }
};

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
    const Comb comb = {count, bits};
    // With far more outcomes than teeth, it is quicker to look up each tooth than to visit each
    // outcome.
    const bool sparse = ends_.size() > 16 && count < ends_.size() / 8;
    std::uint64_t given = 0;
    for (std::size_t outcome = 0; given < count; ++outcome) {
      if (sparse) outcome = sample(comb.last_place_with(given) << 1);
      std::uint64_t total = comb.teeth_before(ends_[outcome]);
      while (total == given) total = comb.teeth_before(ends_[++outcome]);
      take(outcome, total - given);
      given = total;
    }
  }

  /// Where each outcome's stretch of the line ends.
  std::span<const std::uint64_t> ends() const { return ends_; }

 private:
  std::vector<std::uint64_t> ends_;
  /// Chen and Asau's guide table: the first outcome in each of many equal stretches of the line, so
  /// that `sample` seldom loops.
  std::vector<std::uint32_t> guide_;
  int guide_shift_ = 0;
};

}  // namespace ifsrender
