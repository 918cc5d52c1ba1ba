// Removing frames, axes, grid lines and ticks, and all that lies outside the axes.
//
// A rule is a thin straight line, level or upright, that is bare for much of its length and runs
// past both ends of the figure. A fractal's own lines are shorter, or have branches all along.
#pragma once

#include "fit/grid.hpp"

namespace ifsrender::fitting {

/// Returns whether there were any.
bool erase_rules(InkGrid& ink);

}  // namespace ifsrender::fitting
