// The maps' names and colours, in a column right of the plot.
#pragma once

#include <vector>
#include "overlay/canvas.hpp"
#include "model/system.hpp"

namespace ifsrender {

/// The width that it would like, in pixels.
double room_for_legend(const System& system, const Style& style);

void add_legend(const System& system, const Canvas& canvas, Size picture, std::vector<Mark>& marks);

}  // namespace ifsrender
