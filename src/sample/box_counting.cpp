#include "sample/box_counting.hpp"

#include <utility>

namespace ifsrender {
namespace {

constexpr int finest_level = 11;
constexpr int coarsest_level = 6;

// The attractor, rather than its density, is measured, so every part of it must be hit. Weights
// that follow size spread the points far more evenly than most users' weights do.
Attractor evened_out(const Attractor& attractor) {
  System system = attractor.system;
  if (attractor.contraction.every_map && system.shapes.empty()) {
    for (Map& map : system.maps) {
      const double stretch = map.transform.stretch();
      const double area = std::abs(map.transform.determinant());
      if (map.weight > 0)
        map.weight = std::sqrt(stretch * area * std::sqrt(area)) + 0.01 * stretch + 1e-6;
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
  Density density = make_sampler(sampling, resources.threads)->draw({0, side}, resources);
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
