// Axes along the plot's left and bottom, with ticks at round numbers.
#pragma once

#include <vector>
#include "overlay/canvas.hpp"

namespace ifsrender {

/// The space that the axes need, in pixels.
double room_left_of_plot(const Canvas& canvas);
double room_under_plot(const OverlayStyle& style);

void add_axes(const Canvas& canvas, Size picture, std::vector<Mark>& marks);

}  // namespace ifsrender
