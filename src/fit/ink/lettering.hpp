// Removing titles and captions.
//
// A line of text is a row of small blots of different shapes, which stand on one baseline and have
// blank space around them. Text that makes up much of the ink is the figure, and stays.
#pragma once

#include "fit/grid.hpp"

namespace ifsrender::fitting {

/// Returns whether there was any.
bool erase_lettering(InkGrid& ink);

}  // namespace ifsrender::fitting
