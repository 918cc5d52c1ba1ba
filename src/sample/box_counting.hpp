// An attractor's dimension, measured from its points.
#pragma once

#include "sample/sampler.hpp"

namespace ifsrender {

/// The slope of log(boxes hit) against log(boxes across), over grids from 64 to 2048 boxes across.
double box_counting_dimension(const Attractor& attractor, const Resources& resources);

}  // namespace ifsrender
