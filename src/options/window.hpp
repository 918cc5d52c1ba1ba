// The part of the plane that a picture shows.
#pragma once

#include "base/fail.hpp"
#include "model/attractor.hpp"
#include "options/options.hpp"

namespace ifsrender {

struct Window {
  /// In the system's coordinates, y up.
  Box box;
  Size size;
  /// The attractor lies inside, so a point on the edge, or rounded past it, still counts.
  bool contains_all = false;

  /// In pixels from the top left corner.
  Point to_pixels(Point p) const {
    return {(p.x - box.xmin) / box.width() * size.width,
            (box.ymax - p.y) / box.height() * size.height};
  }
  /// The same as a map.
  Affine transform() const;
  /// All the pixels, in their own coordinates.
  Box pixel_box() const { return {0, 1.0 * size.width, 0, 1.0 * size.height}; }
};

/// The message does not name the input, which only the caller knows.
class WindowError : public Error {
 public:
  using Error::Error;
};

/// The window that the options ask for, at `size`. It never depends on the seed or the samples.
/// Throws a `WindowError` if doubles cannot tell its edges apart.
Window choose_window(const Attractor& attractor, const Options& options, Size size,
                     const Box& also = {});

/// The box that the window must contain, before it is given the picture's shape or zoomed. It
/// includes `also`, unless the options give a `view`.
Box framed_box(const Attractor& attractor, const Options& options, const Box& also = {});

/// Whether pixels are so small that rounding blurs the detail.
bool is_past_precision(const Attractor& attractor, const Window& window);

}  // namespace ifsrender
