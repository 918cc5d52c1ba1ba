// How bright a picture is at each hit count, learnt from the picture by isotonic regression.
//
// Programs turn counts into brightness in many ways. For a plot of dots, this curve is the chance
// that a pixel has one.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include "fit/grid.hpp"

namespace ifsrender::fitting {

class ToneCurve {
 public:
  /// Every count above zero is at least as bright as `floor`.
  ToneCurve(const Grid<float>& counts, const Grid<float>& brightness, float floor);

  float operator()(float count) const { return levels_[bin_of(count)]; }
  /// The rise in brightness for each factor of e in the count.
  float slope(float count) const { return slopes_[bin_of(count)]; }

 private:
  static constexpr int bins_per_octave = 8;
  static constexpr int bins = 30 * bins_per_octave;

  /// A float's leading bits are its logarithm. Bin 0 is for counts below 1/256.
  static std::size_t bin_of(float count) {
    std::int32_t bits = 0;
    std::memcpy(&bits, &count, sizeof(bits));
    constexpr int first = (127 - 8) * bins_per_octave;
    return static_cast<std::size_t>(std::clamp((bits >> 20) - first, 0, bins - 1));
  }

  std::array<float, bins> levels_ = {};
  std::array<float, bins> slopes_ = {};
};

}  // namespace ifsrender::fitting
