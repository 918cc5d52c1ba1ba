// Where the heading, the plot and the annotations go in a picture, and the window that results.
#pragma once

#include <vector>
#include "options/window.hpp"
#include "overlay/marks.hpp"

namespace ifsrender {

struct Layout {
  /// The rows that the captions take.
  int heading = 0;
  /// The window of everything below the heading, with `fineness` cells along each side of a pixel.
  Window window;
  /// The pixels that show the attractor. Axes and a legend stand around them.
  Box plot;
  /// The marks that are clipped to the plot, and the marks around it.
  std::vector<Mark> marks_inside = {};
  std::vector<Mark> marks_around = {};
};

Layout lay_out(const Attractor& attractor, const Options& options, int fineness);

/// The box that the window must contain, including annotations, before it is given the picture's
/// shape or zoomed.
Box annotated_box(const Attractor& attractor, const Options& options);

/// The options' size, with any side that is zero following the attractor's shape.
Size fitted_size(const Attractor& attractor, Options options);

/// Draws the layout's marks on a band of the picture that starts at row `top`.
void draw_annotations(const Layout& layout, const Options& options, Image& band, int top);

}  // namespace ifsrender
