// Working through a picture a strip at a time, so that memory does not grow with its height.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>
#include "sample/sampler.hpp"

namespace ifsrender {

/// Whether the counts are few enough to hold all at once.
bool fits_whole(const Sampling& sampling, const Sampler& sampler, const Resources& resources);

/// The most memory that the counts of one strip may take.
std::size_t bytes_for_strip(const Sampler& sampler, const Resources& resources);

/// A strip's height is a multiple of `unit`, unless it ends one of the `bands`.
std::vector<Rows> cut_into_strips(const Sampling& sampling, const Sampler& sampler,
                                  std::span<const Rows> bands, int unit,
                                  const Resources& resources);

/// How many strips like this one are worth drawing in one run of the sampler.
std::size_t strips_per_run(const Sampling& sampling, const Sampler& sampler, Rows strip,
                           const Resources& resources);

/// Calls `start` once for each of the sampler's `runs`, with the resources that the run may use.
/// Either each run gets one thread, or they take turns with all the threads. See
/// `Threads::in_order`.
void for_each_run(const Sampler& sampler, std::size_t runs, const Resources& resources,
                  const std::function<Threads::Finish(std::size_t, const Resources&)>& start);

/// Hands a picture's raw counts to `sink` in 64 bits, from the top down, and returns their window.
Window draw_counts(const Attractor& attractor, Options options, const Resources& resources,
                   const std::function<void(const Density&)>& sink);

}  // namespace ifsrender
