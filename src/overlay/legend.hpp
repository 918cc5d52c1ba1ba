// The maps' names and colours, in a column right of the plot.
#pragma once

#include <vector>
#include "model/system.hpp"
#include "overlay/canvas.hpp"

namespace ifsrender {

/// The legend's preferred width, in pixels.
double room_for_legend(const System& system, const OverlayStyle& style);

void add_legend(const System& system, const Canvas& canvas, Size picture, std::vector<Mark>& marks);

}  // namespace ifsrender
