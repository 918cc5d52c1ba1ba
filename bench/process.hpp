// Timing whole processes.
#pragma once

#include <string>
#include <vector>
#include "os/output_file.hpp"

namespace ifsrender::bench {

struct Cost {
  double seconds = 0;
  double peak_mib = 0;
  /// Of the files written.
  double bytes = 0;
};

/// Words between spaces; those at the front with `=` go in the environment. No shell is involved.
using Command = std::string;

/// Each starts with the folder `out` empty, so that none pays for replacing another's files.
///
/// Each contender is one or more commands that run side by side. The contenders take turns for
/// `rounds`, so that a busy spell on the machine slows all alike. Returns each one's median.
std::vector<Cost> race(const std::vector<std::vector<Command>>& contenders, int rounds);

/// Our program, quiet and on two threads unless the arguments say otherwise. It writes in `out`.
Command ours(const std::string& arguments);
/// Runs it in a process of its own, and says whether it succeeded. A command's peak memory is never
/// under that of the process that started it, so one section's must not reach the next.
bool run_apart(void (*action)());

std::string describe(Cost cost);

}  // namespace ifsrender::bench
