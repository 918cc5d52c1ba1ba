#include "sample/stratified/audit.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>
#include "sample/orbit_sampler.hpp"
#include "sample/stratified/tuning.hpp"

namespace ifsrender {
namespace {

using namespace tuning;

struct Histogram {
  explicit Histogram(const Plane<std::uint32_t>& plane) {
    for (int y = 0; y < plane.rows().bottom; ++y)
      bins.insert(bins.end(), plane.row(y).begin(), plane.row(y).end());
    hits = std::accumulate(bins.begin(), bins.end(), 0.0);
  }

  double root_of_bins_in_use() const {
    double sum = 0;
    for (const double bin : bins) sum += std::sqrt(bin / hits);
    return sum;
  }

  std::vector<double> bins;
  double hits = 0;
};

// The total variation distance: the share of the ink that is in the wrong bin.
double distance(const Histogram& a, const Histogram& b) {
  if (a.hits == 0 || b.hits == 0) return 1;
  double sum = 0;
  for (std::size_t i = 0; i < a.bins.size(); ++i)
    sum += std::abs(a.bins[i] / a.hits - b.bins[i] / b.hits);
  return sum / 2;
}

}  // namespace

bool passes_audit(const Sampling& sampling, const Sketch& sketch, double mass,
                  double settling_steps) {
  const Size size = sampling.window.size;
  Sampling pilot = sampling;
  pilot.window.size = {std::min(size.width, audit_side), std::min(size.height, audit_side)};
  pilot.color_by = ColorBy::density;
  Random seeds(seed_for(SeedUse::audit, sampling.seed));
  const auto orbits = [&](std::uint64_t samples) {
    pilot.samples = samples;
    pilot.seed = seeds.bits();
    const Density density = make_many_orbits_sampler(pilot, settling_steps)
                                ->draw(Rows{0, pilot.window.size.height}, Detail::counts, {});
    return Histogram(std::get<Plane<std::uint32_t>>(density));
  };

  // The real picture has more pixels, and so more noise: at least as much more as a line would
  // have.
  const std::uint64_t samples = std::min(sampling.samples, max_audit_samples);
  const double finer =
      static_cast<double>(size.pixels()) / static_cast<double>(pilot.window.size.pixels());
  const double longer = static_cast<double>(sampling.samples) / static_cast<double>(samples);
  const double tolerance = wrong_over_noise * std::max(1.0, std::sqrt(std::sqrt(finer) / longer));

  // A short orbit may accept the picture. Only a full-length one may reject it.
  std::optional<Histogram> suspect;
  for (std::uint64_t shortening = first_audit_shortening;; shortening /= 4) {
    const Histogram first = orbits(samples / shortening + 1);
    const Histogram second = orbits(samples / shortening + 1);
    if (std::min(first.hits, second.hits) < min_audit_hits) return true;
    // An aimed sampler needs fewer samples to be quieter than the orbits.
    const double share = std::clamp(2 * mass, 1.0 / first_audit_shortening, 1.0);
    if (!suspect)
      suspect.emplace(sketch(pilot.window,
                             static_cast<std::uint64_t>(share * static_cast<double>(samples)) + 1));

    const double noise = distance(first, second);
    const double seen = (distance(*suspect, first) + distance(*suspect, second)) / 2;
    const double allowed =
        tolerance * noise / std::sqrt(static_cast<double>(shortening)) + unseen_error;
    if (shortening == 1) return seen <= allowed;
    // Errors add as squares, and one orbit has half the square of the distance between two. The
    // difference is itself noisy, the more so the fewer bins hold the ink.
    const double doubt = noise * noise * std::min(1.0, audit_margin / first.root_of_bins_in_use());
    if (seen * seen - noise * noise / 2 + doubt < allowed * allowed / 2) return true;
  }
}

}  // namespace ifsrender
