// From what the meter reads to the counts that should be white and middling.
#pragma once

#include "render/meter.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

/// The count that the pen, or a cell, gathers inside the most thinly inked of the system's shapes.
/// Infinite if it has none.
double count_inside_shapes(const Sampling& sampling, double equivalent_samples, const Pen& pen);

/// `solid` is that count.
Reading expose(Reading metered, double solid, const Attractor& attractor, const Options& options);

}  // namespace ifsrender
