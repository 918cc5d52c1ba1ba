// Where the heading, the plot and the annotations go in a picture, and the window that results.
#pragma once

#include <vector>
#include "overlay/marks.hpp"
#include "options/window.hpp"

namespace ifsrender {

struct Layout {
  /// The rows that the captions take.
  int heading = 0;
  /// Of all that is under the heading, with `fineness` cells to a pixel's side.
  Window window;
  /// The pixels that show the attractor. Axes and a legend stand around them.
  Box plot;
  /// Those that are cut off at the plot's edge, and those around it.
  std::vector<Mark> marks_inside = {};
  std::vector<Mark> marks_around = {};
};

Layout lay_out(const Attractor& attractor, const Options& options, int fineness);

/// What the window holds, annotations included, before it is given the picture's shape or zoomed.
Box annotated_box(const Attractor& attractor, const Options& options);

/// The options' size, with any side that is zero following the attractor's shape.
Size fitted_size(const Attractor& attractor, Options options);

/// Draws the layout's marks on a band of the picture that starts at row `top`.
void draw_annotations(const Layout& layout, const Options& options, Image& band, int top);

}  // namespace ifsrender
