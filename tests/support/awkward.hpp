// Systems made to trip the sampler up, and the measure that they are held to.
#pragma once

#include <optional>
#include "support/systems.hpp"

namespace ifsrender::testing {

/// A preset's JSON, with its `render` block. Many have no attractor.
std::string awkward_preset(std::uint64_t seed);

/// The same for 2 to 8 maps whose six numbers are all uniform from -1 to 1. Their weights follow
/// area, or are equal, or are random.
std::string uniform_preset(std::uint64_t seed);

/// The counts of plain orbits, one in each group of the chain, with a seed of their own.
Counts orbit_counts(Scene scene, std::uint64_t seed);

/// How far the counts are from two orbits, over what is allowed: 2.5 times the orbits' distance
/// from each other, plus 0.01. Zero where the orbits show nothing of the window.
double excess_over_orbits(const Counts& counts, const Counts& first, const Counts& second);

/// Returns nothing if the generated preset has no attractor within the limits, or is zoomed past
/// double precision, where each sampler rounds in its own way. Any other error is thrown.
std::optional<Scene> scene_to_compare(const std::string& preset);

}  // namespace ifsrender::testing
