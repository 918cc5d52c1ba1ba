// One process's part of a run that several share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ifsrender::cli {

/// Every `count`th job, starting at `index`.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;
  /// The variables that it came from, as NAME=VALUE between spaces. Empty if it was given as I/N.
  std::string variables = {};
};

/// Reads I/N, or for `auto` what Open MPI, MPICH or Slurm put in the environment.
Shard parse_shard(std::string_view text);

}  // namespace ifsrender::cli
