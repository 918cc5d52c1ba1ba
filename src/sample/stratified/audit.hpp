// Checking a sampler against plain orbits, for the few jobs where it cannot be sure of itself.
#pragma once

#include <cstdint>
#include <functional>

#include "sample/sampler.hpp"

namespace ifsrender {

/// Draws about so many of a sampler's samples in a window that has the same box and few pixels.
using Sketch = std::function<Plane<std::uint32_t>(const Window& coarse, std::uint64_t samples)>;

/// False only if orbits plainly show that the sampler's density is wrong. `mass` is the share of
/// the drawn points that its samples stand for. Nothing but the sampling decides the answer.
bool passes_audit(const Sampling& sampling, const Sketch& sketch, double mass,
                  double settling_steps);

}  // namespace ifsrender
