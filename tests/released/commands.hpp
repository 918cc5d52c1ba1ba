// Seeded commands that use only what release 1.0 has.
#pragma once

#include <cstdint>
#include <string>

namespace ifsrender::testing {

struct Trial {
  /// The file that the command reads, and what is in it.
  std::string file;
  std::string content;
  /// For a shell, in which `ifsrender` is the program on trial.
  std::string command;
};

/// A random system in a random format, with a command and random options for it.
Trial released_trial(std::uint64_t seed);

}  // namespace ifsrender::testing
