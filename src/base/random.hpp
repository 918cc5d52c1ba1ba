// Seeded random numbers that are the same on every machine.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ifsrender {

/// 2^64 divided by the golden ratio.
constexpr std::uint64_t golden_step = 0x9e3779b97f4a7c15;

constexpr std::uint64_t first_mixer = 0xbf58476d1ce4e5b9;
constexpr std::uint64_t second_mixer = 0x94d049bb133111eb;

/// Derives the random bits for child number `index` of `parent`. This is SplitMix64's output
/// function.
constexpr std::uint64_t hash(std::uint64_t parent, std::uint64_t index) {
  std::uint64_t z = parent + (index + 1) * golden_step;
  z = (z ^ (z >> 30)) * first_mixer;
  z = (z ^ (z >> 27)) * second_mixer;
  return z ^ (z >> 31);
}

__extension__ using Uint128 = unsigned __int128;

/// Scales random bits to a whole number below `count`.
constexpr std::uint64_t below(std::uint64_t count, std::uint64_t bits) {
  return static_cast<std::uint64_t>((Uint128{count} * bits) >> 64);
}

/// The uses of a user's seed, each with its own stream. Only an orbit picks a group, and only the
/// stratified sampler has a focus, so those two can share one.
enum class SeedUse : std::uint64_t {
  walk = 0,
  focus = 1,
  group = 1,
  plan = 2,
  anchors = 3,
  pools = 4,
  audit = 5,
  classes = 6,
  instances = 7,
  shuffle = 8,
  fit = 9
};

constexpr std::uint64_t seed_for(SeedUse use, std::uint64_t seed) {
  return hash(seed, static_cast<std::uint64_t>(use));
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : counter_(hash(seed, 0)) {}
  /// For a seed that is a hash already, and needs no more mixing.
  static Random from_hash(std::uint64_t bits) {
    Random random(0);
    random.counter_ = bits;
    return random;
  }

  std::uint64_t bits() {
    const std::uint64_t next = hash(counter_, 0);
    counter_ += golden_step;
    return next;
  }
  /// As it will be after so many more calls of `bits`.
  Random after(std::uint64_t calls) const { return from_hash(counter_ + calls * golden_step); }
  /// The generator's whole state, which `from_hash` restores.
  std::uint64_t counter() const { return counter_; }
  /// In [0, 1).
  double unit() { return static_cast<double>(bits() >> 11) * 0x1p-53; }
  /// In [-1, 1).
  double signed_unit() { return 2 * unit() - 1; }
  double between(double low, double high) { return low + (high - low) * unit(); }
  /// A whole number below `count`.
  std::size_t index(std::size_t count) { return static_cast<std::size_t>(below(count, bits())); }
  bool chance(double probability) { return unit() < probability; }

 private:
  std::uint64_t counter_;
};

}  // namespace ifsrender
