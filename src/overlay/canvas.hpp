// What every annotation draws on: the plot's place in the picture, and a style that suits its size.
#pragma once

#include <optional>
#include "overlay/marks.hpp"

namespace ifsrender {

struct OverlayStyle {
  explicit OverlayStyle(const Options& options);

  /// In pixels.
  float text_height;
  double line_width;
  Color strong;
  Color quiet;
  /// No colour means a transparent background.
  std::optional<Color> paper;
};

struct Canvas {
  OverlayStyle style;
  /// The part of the picture that shows the attractor, in pixels.
  Box plot;
  /// The part of the plane that it shows.
  Box window;

  Point to_pixels(Point p) const {
    return {plot.xmin + (p.x - window.xmin) / window.width() * plot.width(),
            plot.ymin + (window.ymax - p.y) / window.height() * plot.height()};
  }
};

}  // namespace ifsrender
