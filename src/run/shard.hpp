// One process's part of a run that several share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "cli/arguments.hpp"
#include "cli/console.hpp"

namespace ifsrender::cli {

/// Every `count`th job, starting at `index`.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;
  /// The variables that it came from, as NAME=VALUE between spaces. Empty if it was given as I/N.
  std::string variables = {};

  /// How many of so many jobs are this shard's, and which is its `nth`.
  std::size_t share_of(std::size_t jobs) const { return (jobs + count - 1 - index) / count; }
  std::size_t job(std::size_t nth) const { return index + nth * count; }
  /// A job inherits the variables from whoever submitted it, so they may not be meant for this run.
  /// This says what they came to.
  void announce(std::size_t jobs, Console& console) const;
};

/// Reads I/N, or for `auto` what Open MPI, MPICH or Slurm put in the environment.
Shard parse_shard(std::string_view text);
/// From `--shard`.
Shard shard_for(const Arguments& arguments);

}  // namespace ifsrender::cli
