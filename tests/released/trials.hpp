// Seeded commands for comparing today's program with an earlier release.
#pragma once

#include <cstdint>
#include <string>

namespace ifsrender::testing {

struct Trial {
  /// The name and the content of the file that the command reads.
  std::string file;
  std::string content;
  /// A shell command, in which `ifsrender` is the program being tested.
  std::string command;
};

/// Each gives a random system in a random format, and a command with random options for it.
Trial trial_for_1_0(std::uint64_t seed);
Trial trial_for_1_1(std::uint64_t seed);

}  // namespace ifsrender::testing
