// Working through a picture a strip at a time, so that memory does not grow with its height.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "sample/sampler.hpp"

namespace ifsrender {

/// Whether the counts are few enough to hold all at once.
bool fits_whole(const Sampling& sampling, const Resources& resources);

/// What is left to do for a strip once those above it are done.
using StripFinish = std::function<void()>;

/// Cuts `bands` into strips, and calls `start` for them in parallel with the resources of one
/// thread. A strip's height is a multiple of `unit`, unless its band's is not.
void for_each_strip(const Sampling& sampling, const Sampler& sampler, std::span<const Rows> bands,
                    int unit, const Resources& resources,
                    const std::function<StripFinish(Rows, const Resources&)>& start);

/// Hands a picture's raw counts to `sink` from the top down, and returns their window.
Window draw_counts(const Attractor& attractor, Options options, const Resources& resources,
                   const std::function<void(const Plane<std::uint64_t>&)>& sink);

/// The same, row by row in one array.
std::vector<std::uint64_t> count_whole(const Attractor& attractor, const Options& options,
                                       const Resources& resources);

}  // namespace ifsrender
