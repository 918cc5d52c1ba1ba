#include "dataset/shuffle.hpp"
#include <bit>
#include <utility>
#include "base/random.hpp"

namespace ifsrender {

// A Feistel network permutes the numbers of an even count of bits. Applying it again until the
// result is in range permutes those below `count`: this is Black and Rogaway's cycle walking.
std::uint64_t shuffled(std::uint64_t place, std::uint64_t count, std::uint64_t seed) {
  constexpr std::uint64_t rounds = 6;
  const int half = (65 - std::countl_zero(count)) / 2;
  const std::uint64_t mask = (std::uint64_t{1} << half) - 1;
  do {
    std::uint64_t left = place >> half;
    std::uint64_t right = place & mask;
    for (std::uint64_t round = 0; round < rounds; ++round)
      left = std::exchange(right, left ^ (hash(hash(seed, round), right) & mask));
    place = left << half | right;
  } while (place >= count);
  return place;
}

}  // namespace ifsrender
