#include "render/exposure.hpp"
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

namespace ifsrender {

namespace {

// The share of all samples that falls on a unit of area in the thinnest-inked shape.
double shape_density(const Attractor& attractor) {
  const System& system = attractor.system;
  std::vector<double> areas;
  for (const Outline& outline : system.outlines) areas.push_back(area(outline));
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < system.shapes.size(); ++i) {
    const Shape& shape = system.shapes[i];
    const double share = attractor.chain.long_run()[system.maps.size() + i];
    const double size = areas[shape.outline] * std::abs(shape.transform.determinant());
    if (share > 0 && size > 0) least = std::min(least, share / size);
  }
  // A copy has its share of the samples, on its own area.
  const std::vector<double> weights = weights_of(system.copies);
  const double all = std::accumulate(weights.begin(), weights.end(), 0.0);
  double thinning = weights.empty() ? 1 : std::numeric_limits<double>::infinity();
  for (const Map& copy : system.copies)
    thinning = std::min(thinning, copy.weight / all / std::abs(copy.transform.determinant()));
  return least * thinning;
}

// Where the density hardly varies, the ink is a flat area or an even line, and what variation it
// has is noise or the pen's own. White then moves down. The change is gradual, so an animation does
// not jump.
Reading flattened(Reading reading) {
  constexpr double flat_range = 2.1;
  constexpr double shaded_range = 3.5;
  constexpr double flat_white = 0.68;
  const double shading = std::clamp(
      (reading.white / reading.middle - flat_range) / (shaded_range - flat_range), 0.0, 1.0);
  reading.white = std::max(1.0, reading.white * (flat_white + shading * (1 - flat_white)));
  return reading;
}

}  // namespace

double count_inside_shapes(const Sampling& sampling, double equivalent_samples, const Pen& pen) {
  const Attractor& attractor = sampling.attractor;
  const double cell_area = 1 / std::abs(sampling.window.transform().determinant());
  if (!attractor.stage)
    return equivalent_samples * shape_density(attractor) * cell_area * pen.area();
  const double covered = attractor.stage->segment_length > 0 ? std::sqrt(cell_area) * pen.width
                                                             : cell_area * pen.area();
  return equivalent_samples * attractor.stage->density * covered;
}

Reading expose(Reading metered, double solid, const Attractor& attractor, const Options& options) {
  if (attractor.system.shapes.empty()) return options.is_fine() ? flattened(metered) : metered;

  // A shape looks solid when even its unlucky pixels are at white. They lie this many standard
  // deviations below the mean count, and overlaps and edges need some room besides.
  constexpr double unlucky_deviations = 2.5;
  const double max_white_over_mean = attractor.stage ? 0.8 : 0.6;
  const double white =
      std::isfinite(solid)
          ? std::min(max_white_over_mean * solid, solid - unlucky_deviations * std::sqrt(solid))
          : metered.white;
  // Shapes finer than the pen would fade away if their cover alone decided.
  if (attractor.stage) return {std::clamp(white, 1.0, metered.middle), metered.middle, true};
  return {std::clamp(white, 1.0, metered.white), metered.middle};
}

}  // namespace ifsrender
