// A random order that takes no memory.
#pragma once

#include <cstdint>

namespace ifsrender {

/// The element at `place` in a random permutation of the numbers below `count`.
std::uint64_t shuffled(std::uint64_t place, std::uint64_t count, std::uint64_t seed);

}  // namespace ifsrender
