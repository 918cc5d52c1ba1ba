// A random order that takes no memory.
#pragma once

#include <cstdint>

namespace ifsrender {

/// What stands at `place` when the numbers below `count` are shuffled.
std::uint64_t shuffled(std::uint64_t place, std::uint64_t count, std::uint64_t seed);

}  // namespace ifsrender
