// Step 3, the plan: how large the pools and the leaves should be, and whether to use pools at all.
#pragma once

#include <cstdint>
#include "sample/sampler.hpp"
#include "sample/stratified/anchors.hpp"
#include "sample/stratified/focus.hpp"

namespace ifsrender {

struct Plan {
  /// The least number of points in each state's pool.
  std::size_t pool_size = 0;
  /// A piece with more samples than this is split.
  std::uint64_t leaf_samples = 0;
  /// False when plain orbits would be less noisy than any pool that can be afforded.
  bool pays = true;
};

Plan make_plan(const Sampling& sampling, const Anchors& anchors, const Focus& focus);

}  // namespace ifsrender
