// Counting the points of the plain chaos game.
#pragma once

#include <memory>
#include "sample/sampler.hpp"

namespace ifsrender {

/// One orbit: the very points that `ifsrender points` prints. It is the reference for the tests.
std::unique_ptr<Sampler> make_orbit_sampler(const Sampling& sampling);

/// Many orbits in parallel, shared among all groups of the chain. `settling_steps` is about how
/// long one takes to forget its start.
std::unique_ptr<Sampler> make_many_orbits_sampler(const Sampling& sampling, double settling_steps);

}  // namespace ifsrender
