// Aligning the density with a shrunken copy of itself, by the Lucas-Kanade method on a pyramid of
// band-passed pictures.
//
// A band is a difference of Gaussians, and each is coarser than the last by the square root of two.
// A map that halves areas is therefore matched against the next finer band.
#pragma once

#include <array>
#include <vector>
#include "fit/texture/shading.hpp"

namespace ifsrender::fitting {

struct Aligned {
  Affine map;
  /// Higher is better. It is a correlation that favours large copies a little.
  double score;
};

class Aligner {
 public:
  static constexpr std::size_t bands = 8;

  Aligner(const Subject& subject, const Shading& shading);
  /// Copies of the shading are looked for in `target`, which is the density or what is left of it.
  void set_target(const Grid<float>& target);

  /// Improves each map on this band, and returns the best `keep` different ones, best first.
  std::vector<Aligned> align(const std::vector<Aligned>& guesses, std::size_t band, int rounds,
                             std::size_t keep) const;

 private:
  /// Each blur is the mean over the ink nearby, so the ink's edge makes no band of its own.
  std::vector<Grid<float>> blurs_of(const Grid<float>& picture) const;
  Grid<float> band_of(const std::vector<Grid<float>>& blurs, std::size_t band) const;
  GuessLanes align_lanes(MapLanes& maps, std::size_t band, int rounds) const;

  const Subject& subject_;
  const Shading& shading_;
  std::vector<Grid<float>> blurred_masks_;
  std::vector<Grid<float>> own_blurs_;
  std::array<std::vector<TextureSample>, bands> samples_;
  std::vector<std::int32_t> texels_;
};

/// The best maps that so many random starts lead to.
std::vector<Aligned> hunt_for_maps(const Subject& subject, const Aligner& aligner,
                                   std::size_t starts, Random& random);

}  // namespace ifsrender::fitting
