// One process's part of a run that several share.
#pragma once

#include <cstddef>
#include <string_view>

namespace ifsrender::cli {

/// Every `count`th job, starting at `index`.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;
};

/// Reads I/N, or for `auto` what Open MPI, MPICH or Slurm put in the environment.
Shard parse_shard(std::string_view text);

}  // namespace ifsrender::cli
