// `-n auto`: enough samples for a picture to look clean.
#pragma once

#include "options/options.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

/// Sets the options' samples, if they are yet to be chosen. The number depends on neither the seed
/// nor the resources. Returns false if more would be needed than the ceiling allows.
bool choose_samples(const Attractor& attractor, Options& options, const Resources& resources);

}  // namespace ifsrender
