// Mutating a system: small random changes to its maps.
#pragma once

#include <cstdint>
#include "model/attractor.hpp"

namespace ifsrender {

/// Moves every map at random, so that the attractor's parts move by about `amount` of its size.
/// The result has an attractor.
System mutant_of(const Attractor& attractor, double amount, std::uint64_t seed);

}  // namespace ifsrender
