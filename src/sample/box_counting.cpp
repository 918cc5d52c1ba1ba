#include "sample/box_counting.hpp"
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace ifsrender {
namespace {

constexpr int finest_level = 11;
constexpr int coarsest_level = 6;

// How many boxes a map's copy covers, up to a factor. The copy of a set of dimension D covers
// s1 s2^(D - 1) times as many, where s1 >= s2 are the map's singular values. D is not known yet, so
// this takes 1.75, which suits the dense sets that are the hardest to cover.
double boxes_covered(const Affine& map) {
  const double s1 = map.stretch();
  const double s1_s2 = std::abs(map.determinant());
  const double by_dimension = std::sqrt(s1 * s1_s2 * std::sqrt(s1_s2));
  // A flat map's copy is a line, and a constant map's is a point. Both must still be hit.
  const double for_a_line = 0.01 * s1;
  const double for_a_point = 1e-6;
  return by_dimension + for_a_line + for_a_point;
}

// The attractor, rather than its density, is measured, so every part of it must be hit. Weights
// that follow size spread the points far more evenly than most users' weights do.
Attractor evened_out(const Attractor& attractor) {
  System system = attractor.system;
  if (attractor.contraction.every_map && system.shapes.empty()) {
    for (Map& map : system.maps) {
      if (map.weight > 0) map.weight = boxes_covered(map.transform);
    }
  }
  return Attractor(std::move(system));
}

}  // namespace

double box_counting_dimension(const Attractor& attractor, const Resources& resources) {
  const Attractor even = evened_out(attractor);
  Options options;
  options.samples = 200'000'000;
  options.margin = 0.001;
  constexpr int side = 1 << finest_level;
  const Sampling sampling(even, options, choose_window(even, options, {side, side}));
  Density density =
      make_sampler(sampling, resources)->draw(Rows{0, side}, Detail::counts, resources);
  auto& plane = std::get<Plane<std::uint32_t>>(density);

  constexpr double mean_level = (finest_level + coarsest_level) / 2.0;
  double covariance = 0;
  double variance = 0;
  for (int level = finest_level; level >= coarsest_level; --level) {
    // Counts the boxes that were hit, and folds each 2 by 2 block into one box of the next grid.
    double boxes = 0;
    for (int y = 0; y < 1 << level; ++y) {
      for (std::size_t x = 0; x < std::size_t{1} << level; ++x) {
        if (std::exchange(plane.row(y)[x], 0U) == 0) continue;
        ++boxes;
        plane.row(y / 2)[x / 2] = 1;
      }
    }
    covariance += (level - mean_level) * std::log2(std::max(boxes, 1.0));
    variance += (level - mean_level) * (level - mean_level);
  }
  return covariance / variance;
}

}  // namespace ifsrender
