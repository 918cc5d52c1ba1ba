// The pen of fine quality.
//
// The picture is counted on a grid several times as fine as its pixels. Each cell then takes the
// sum of the counts under a round pen, is toned, and is averaged with the rest of its pixel. A line
// is therefore as wide as the pen at any slope, and its edges are smooth.
#pragma once

#include "model/attractor.hpp"
#include "options/options.hpp"

namespace ifsrender {

struct Pen {
  Pen() = default;
  /// For standard quality, a pen of one cell on a grid as fine as `supersample`.
  Pen(const Attractor& attractor, const Options& options);

  /// The number of cells along each side of a pixel.
  int fineness = 1;
  /// The pen's diameter, in cells.
  int width = 1;

  /// The cells that it covers.
  int area() const;
  /// The cells at each end of one of its rows that the disc leaves out.
  int inset(int row) const;
};

/// The width in pixels of a dot, or of a line, for either quality.
double pen_width(const Attractor& attractor, const Options& options);

}  // namespace ifsrender
