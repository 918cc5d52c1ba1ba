// Telling ink from canvas by how far each pixel's colour is from the canvas's.
//
// In a clean picture, any difference is ink. A noisy one needs a threshold, which follows from
// Otsu's method. Uneven lighting is modelled as a quadratic surface.
#pragma once

#include "fit/ink/canvas.hpp"

namespace ifsrender::fitting {

struct Separation {
  InkGrid ink;
  /// False if the colours do not fall into a figure and a background.
  bool is_clear = true;
};

Separation separate_ink(const Grid<Color>& picture, const Canvas& canvas, bool is_lossy);

}  // namespace ifsrender::fitting
