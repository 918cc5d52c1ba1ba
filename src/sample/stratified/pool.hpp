// Step 4, the pools: points of each state, ordered so that any run of them is spread evenly over
// it.
#pragma once

#include <cstdint>
#include <vector>
#include "os/threads.hpp"
#include "sample/kernels.hpp"
#include "sample/stratified/anchors.hpp"

namespace ifsrender {

struct Pool {
  std::size_t size = 0;
  /// From -1 to 1, whatever the system's scale and place, and `Run::overrun` longer than `size`.
  std::vector<float> x;
  std::vector<float> y;
  /// The box around those floats.
  Box extent;
  /// From those floats to the state's coordinates.
  Affine to_state;
  /// Holds the points, and the whole state if it has bounds.
  Box box;
  /// A few points are vastly further out than the rest, which floats and anchors may not cope with.
  bool has_heavy_tail = false;
};

/// A pool for each state but the root, of at least `min_size` points.
std::vector<Pool> make_pools(const Attractor& attractor, Anchors anchors, std::size_t min_size,
                             std::uint64_t seed, const Threads& threads);

}  // namespace ifsrender
