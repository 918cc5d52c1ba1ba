// Checking the stratified sampler against plain orbits, for the few jobs where it could be wrong.
#pragma once

#include <cstdint>
#include <functional>
#include "sample/sampler.hpp"

namespace ifsrender {

/// Draws about `samples` samples in a window that has the same box but few pixels.
using Sketch = std::function<Plane<std::uint32_t>(const Window& coarse, std::uint64_t samples)>;

/// Returns false only if orbits clearly show that the sampler's density is wrong. `mass` is the
/// share of the drawn points that its samples represent. The answer depends on `sampling` alone.
bool passes_audit(const Sampling& sampling, const Sketch& sketch, double mass,
                  double settling_steps);

}  // namespace ifsrender
