// Signs that an attractor has no finite bounds, which spare the search for them.
#pragma once

#include "model/state_graph.hpp"

namespace ifsrender {

/// Whether some map can follow itself, and expands without limit when it does.
bool repeats_an_expansion(const StateGraph& graph);

/// Whether a short sequence of the maps is found that proves this: no convex figure around their
/// fixed points holds its own images to within `tolerance`. False proves nothing.
bool outgrows_every_hull(const StateGraph& graph, double tolerance);

}  // namespace ifsrender
