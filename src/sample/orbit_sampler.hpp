// Counting the points of the plain chaos game.
#pragma once

#include "sample/sampler.hpp"

namespace ifsrender {

/// One orbit: the very points that `ifsrender points` prints. It is the reference for the tests.
std::unique_ptr<Sampler> make_orbit_sampler(const Sampling& sampling);

/// Many orbits of about `length` steps, in parallel, shared among all groups of the chain.
std::unique_ptr<Sampler> make_many_orbits_sampler(const Sampling& sampling, std::uint64_t length);

}  // namespace ifsrender
