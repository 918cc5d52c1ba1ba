// Advancing orbits in batches: one orbit alone, or several in SIMD lanes. Both give the same
// points.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>
#include "model/orbit.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

/// The seed, the length and the starting part of one orbit.
struct OrbitSpec {
  std::uint64_t seed;
  std::uint64_t samples;
  std::size_t first_part;
};

/// Refers to its arguments, which must outlive it.
class OrbitStepper {
 public:
  /// Several orbits need `maps`, and must fit in the lanes. A batch holds `hits` points, which must
  /// be a multiple of the number of lanes.
  OrbitStepper(const Sampling& sampling, std::span<const OrbitSpec> orbits,
               const std::optional<FewMaps>& maps, const Kernels& kernels, std::size_t hits);

  /// Moves every orbit on by a batch of steps, or by `max_steps`. The result holds until the next
  /// call. The parts of each copy are numbered after those of the copy before.
  OrbitHits step(std::uint64_t max_steps, bool with_parts);
  /// The number of steps in the last batch.
  std::size_t steps() const { return steps_; }
  /// The distance in the arrays from one hit of an orbit to its next.
  std::size_t stride() const { return alone_ ? 1 : OrbitLanes::count; }

 private:
  void step_alone(Orbit& orbit, OrbitHits hits) const;
  OrbitView view_after(const Affine& final) const;

  const Sampling& sampling_;
  const FewMaps* maps_;
  const Kernels& kernels_;
  std::optional<Orbit> alone_;
  OrbitLanes lanes_;
  std::vector<std::int32_t> columns_;
  std::vector<std::int32_t> rows_;
  std::vector<std::int32_t> parts_;
  std::size_t steps_ = 0;
};

}  // namespace ifsrender
