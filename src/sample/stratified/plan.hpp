// How large the pools and the pieces should be for one job.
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
  std::uint64_t piece_samples = 0;
  /// False when a pool large enough to beat the orbit's noise would cost more than the orbit does.
  bool pays = true;
};

Plan make_plan(const Sampling& sampling, const Anchors& anchors, const Focus& focus);

}  // namespace ifsrender
