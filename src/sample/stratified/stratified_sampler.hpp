// The default sampler. docs/sampler.md explains it, and these files are its steps, in order:
//
//   anchors   a few exact points of the attractor
//   focus     the pieces that the window can see, found by `descent` and kept in a `population`
//   plan      the sizes of the pools and the leaves
//   pool      many evenly spread points, grown from the anchors and sorted by `hilbert`
//   walk      splitting each `piece` into leaves, in `tasks`
//   splat     drawing a leaf into its `footprint`
//   audit     for a suspect job, a comparison with plain orbits
//
// `tuning` has the constants of them all. This file runs the last four.
#pragma once

#include <memory>
#include "sample/sampler.hpp"
#include "sample/stratified/anchors.hpp"
#include "sample/stratified/focus.hpp"
#include "sample/stratified/plan.hpp"

namespace ifsrender {

/// Null if the audit shows that it would draw the wrong density.
std::unique_ptr<Sampler> make_stratified_sampler(const Sampling& sampling, Anchors anchors,
                                                 Focus focus, const Plan& plan,
                                                 const Threads& threads);

}  // namespace ifsrender
