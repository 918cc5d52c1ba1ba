// Outcomes with weights, sampled one at a time or many at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>
#include "base/random.hpp"

namespace ifsrender {

/// Divides the weights by their sum, which must be positive. The results are rounded to 30
/// significant bits, so that 85 of 100 and 0.85 of 1 give the same pixels.
std::vector<double> normalized(std::span<const double> weights);

/// Scales the fraction `running / sum` to a position on the line from 0 to 2^63.
inline std::uint64_t position_on_line(double running, double sum) {
  return static_cast<std::uint64_t>(running / sum * 0x1p63);
}

/// Systematic sampling: `samples` evenly spaced positions on that line, all shifted by one random
/// offset.
struct SystematicSampler {
  std::uint64_t samples;
  std::uint64_t bits;

  std::uint64_t count_below(std::uint64_t place) const {
    return static_cast<std::uint64_t>((Uint128{samples} * place + (bits >> 1)) >> 63);
  }
  /// The last position that has at most `count` samples below it.
  std::uint64_t last_position_with(std::uint64_t count) const {
    return static_cast<std::uint64_t>(((Uint128{count + 1} << 63) - (bits >> 1) - 1) / samples);
  }
};

/// A distribution that is sampled by inversion. The outcomes lie side by side on the line from 0 to
/// 2^63, and each is as wide as its weight.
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

  /// Shares `count` samples among the outcomes by systematic sampling, with the offset from `bits`.
  /// Calls `take(outcome, share)` in order for each outcome that gets any. The shares add up to
  /// `count`, and each is its exact value rounded up or down, without bias.
  template <class Take>
  void sample_systematic(std::uint64_t count, std::uint64_t bits, Take&& take) const {
    const SystematicSampler systematic = {count, bits};
    // With far more outcomes than samples, it is quicker to look up each sample than to visit each
    // outcome.
    const bool sparse = ends_.size() > 16 && count < ends_.size() / 8;
    std::uint64_t given = 0;
    for (std::size_t outcome = 0; given < count; ++outcome) {
      if (sparse) outcome = sample(systematic.last_position_with(given) << 1);
      std::uint64_t total = systematic.count_below(ends_[outcome]);
      while (total == given) total = systematic.count_below(ends_[++outcome]);
      take(outcome, total - given);
      given = total;
    }
  }

  /// The position on the line at which each outcome's interval ends.
  std::span<const std::uint64_t> ends() const { return ends_; }

 private:
  std::vector<std::uint64_t> ends_;
  /// Chen and Asau's guide table: the first outcome in each of many equal intervals of the line, so
  /// that `sample` seldom loops.
  std::vector<std::uint32_t> guide_;
  int guide_shift_ = 0;
};

}  // namespace ifsrender
