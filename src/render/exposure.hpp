// Choosing the exposure: the counts that map to white and to the middle tone.
#pragma once

#include "render/meter.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

/// The count that the pen, or a cell, gathers inside the most thinly inked of the system's shapes.
/// Infinite if it has none.
double count_inside_shapes(const Sampling& sampling, double equivalent_samples, const Pen& pen);

/// Adjusts the meter's reading for the kind of picture. `solid` is the result of
/// `count_inside_shapes`.
Reading expose(Reading metered, double solid, const Attractor& attractor, const Options& options);

}  // namespace ifsrender
