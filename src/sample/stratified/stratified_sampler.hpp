// The default sampler, which docs/sampler.md explains: focus, plan, pool, walk and splat.
#pragma once

#include "sample/sampler.hpp"

namespace ifsrender {

/// For the few systems whose pools would not pay, this returns a sampler of many orbits.
std::unique_ptr<Sampler> make_stratified_sampler(const Sampling& sampling, int threads);

}  // namespace ifsrender
