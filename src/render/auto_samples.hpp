// `-n auto`: enough samples for a picture to look clean.
#pragma once

#include <cstdint>
#include "options/options.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

/// The mean difference between two seeds on inked pixels that it aims for, in 8-bit levels.
constexpr double wanted_grain = 0.9;

/// Rounds a number of samples up to two significant digits.
std::uint64_t rounded_up(double samples);

/// Sets the options' samples, if they are yet to be chosen. The number depends on neither the seed
/// nor the resources. Returns false if more would be needed than the ceiling allows.
bool choose_samples(const Attractor& attractor, Options& options, const Resources& resources);

}  // namespace ifsrender
