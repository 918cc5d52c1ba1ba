#include "sample/orbit_stepper.hpp"
#include <algorithm>
#include <array>
#include <limits>

namespace ifsrender {

OrbitStepper::OrbitStepper(const Sampling& sampling, std::span<const OrbitSpec> orbits,
                           const std::optional<FewMaps>& maps, const Kernels& kernels,
                           std::size_t hits)
    : sampling_(sampling),
      maps_(maps ? &*maps : nullptr),
      kernels_(kernels),
      columns_(hits),
      rows_(hits),
      parts_(hits) {
  const Attractor& attractor = sampling.attractor;
  for (std::size_t lane = 0; lane < orbits.size(); ++lane) {
    const Orbit& orbit = alone_.emplace(attractor.system, attractor.chain, orbits[lane].seed,
                                        sampling.start, orbits[lane].first_part);
    lanes_.x[lane] = orbit.point().x;
    lanes_.y[lane] = orbit.point().y;
    lanes_.counter[lane] = orbit.random().counter();
  }
  if (orbits.size() > 1) alone_.reset();
}

OrbitHits OrbitStepper::step(std::uint64_t max_steps, bool with_parts) {
  steps_ = static_cast<std::size_t>(std::min<std::uint64_t>(max_steps, rows_.size() / stride()));
  const OrbitHits hits = {columns_.data(), rows_.data(),
                          with_parts || alone_ ? parts_.data() : nullptr};
  if (alone_) {
    step_alone(*alone_, hits);
  } else {
    kernels_.step_orbits(*maps_, view_after(sampling_.attractor.system.final), lanes_, steps_,
                         hits);
  }
  return hits;
}

void OrbitStepper::step_alone(Orbit& orbit, OrbitHits hits) const {
  constexpr std::size_t block = 32 * OrbitLanes::count;
  const std::size_t part_count = sampling_.attractor.system.part_count();
  std::array<Orbit::Step, block> steps;
  std::array<double, block> xs = {};
  std::array<double, block> ys = {};
  for (std::size_t start = 0; start < steps_; start += block) {
    const std::size_t count = std::min(block, steps_ - start);
    orbit.take(std::span(steps).first(count));
    for (std::size_t i = 0; i < count; ++i) {
      xs[i] = steps[i].drawn ? steps[i].point.x : std::numeric_limits<double>::quiet_NaN();
      ys[i] = steps[i].point.y;
      hits.parts[start + i] = static_cast<std::int32_t>(steps[i].copy * part_count + steps[i].part);
    }
    kernels_.land(view_after({}), std::span(xs).first(count), ys.data(),
                  {hits.columns + start, hits.rows + start, nullptr});
  }
}

OrbitView OrbitStepper::view_after(const Affine& final) const {
  const auto& [box, size, contains_all] = sampling_.window;
  return {final, box, 1.0 * size.width, 1.0 * size.height, contains_all};
}

}  // namespace ifsrender
