// Random systems that are neither dust nor a blob, after Anderson and Farrell, "Improving Fractal
// Pre-training" (2022). They fix the sum of the maps' singular values, and leave the rest to
// chance.
#pragma once

#include "base/random.hpp"
#include "model/system.hpp"

namespace ifsrender {

/// Two to four maps that all contract, with weights by area. The cloud of its points is at least
/// `min_roundness` times as wide as it is long.
System random_system(Random& random, double min_roundness);

}  // namespace ifsrender
