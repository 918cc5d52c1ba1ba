// Seeded random choices, for tests that make up commands and presets.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include "base/format.hpp"
#include "base/random.hpp"

namespace ifsrender::testing {

/// Compilers evaluate a function's arguments in different orders, so call it once per statement.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : random_(seed) {}

  std::uint64_t bits() { return random_.bits(); }
  int whole(int min, int max) { return min + static_cast<int>(below(max - min + 1, bits())); }
  bool one_in(int count) { return whole(1, count) == 1; }
  std::string any(std::initializer_list<const char*> words) {
    return words.begin()[below(words.size(), bits())];
  }

  /// Replaces each # in the pattern with a random number.
  std::string fill(std::string_view pattern, double min, double max) {
    std::string text;
    for (const char c : pattern)
      text += c == '#' ? format_text("{:.3f}", random_.between(min, max)) : std::string(1, c);
    return text;
  }
  /// Fills the pattern `count` times, with commas between.
  std::string list(int count, std::string_view pattern, double min, double max) {
    std::string text = fill(pattern, min, max);
    for (int i = 1; i < count; ++i) text += "," + fill(pattern, min, max);
    return text;
  }

 private:
  Random random_;
};

}  // namespace ifsrender::testing
