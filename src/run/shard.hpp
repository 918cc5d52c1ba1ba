// One process's part of a run that several share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include "run/report.hpp"

namespace ifsrender {

/// Every `count`th job, starting at `index`.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;
  /// The environment variables that it came from, as NAME=VALUE with spaces between. Empty if it
  /// was given as I/N.
  std::string variables = {};

  /// The number of jobs that belong to this shard, and the index of its `nth` job.
  std::size_t share_of(std::size_t jobs) const { return (jobs + count - 1 - index) / count; }
  std::size_t job(std::size_t nth) const { return index + nth * count; }
  /// Tells the user which shard the variables gave. A process inherits them from whoever started
  /// it, so they may not be meant for this run.
  void announce(std::size_t jobs, Progress& progress) const;
};

/// Reads I/N, or for `auto` what Open MPI, MPICH or Slurm put in the environment.
Shard parse_shard(std::string_view text);

}  // namespace ifsrender
