// Blurring a grid. What is outside it counts as zero.
#pragma once

#include "fit/grid.hpp"

namespace ifsrender::fitting {

/// A blur that is nearly Gaussian, with this standard deviation in cells. It reaches no further
/// than about three deviations, so blank areas stay exactly blank.
Grid<float> blurred(Grid<float> grid, double deviation);

}  // namespace ifsrender::fitting
