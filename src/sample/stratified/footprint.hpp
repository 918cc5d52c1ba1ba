// The pixels that a piece's box covers.
#pragma once

#include "base/pair.hpp"
#include "options/window.hpp"
#include "sample/density.hpp"

namespace ifsrender {

/// Pixels outside the picture are left out.
struct Footprint {
  /// `box` is the piece's, in pixels.
  Footprint(const Box& box, const Window& window) {
    const Box picture = window.pixel_box();
    if (!window.contains_all) {
      if (!(box.xmax >= 0 && box.xmin < picture.xmax && box.ymax >= 0 && box.ymin < picture.ymax))
        return;
      cut_left = box.xmin < 0;
      cut_right = box.xmax >= picture.xmax;
      cut_top = box.ymin < 0;
      cut_bottom = box.ymax >= picture.ymax;
    }
    const auto pixel = [last = Pair{picture.xmax - 1, picture.ymax - 1}](Pair position) {
      return lesser(greater(position, Pair{}), last);
    };
    const Pair low = pixel(Pair{box.xmin, box.ymin});
    const Pair high = pixel(Pair{box.xmax, box.ymax});
    left = static_cast<int>(low[0]);
    width = static_cast<int>(high[0]) + 1 - left;
    rows = {static_cast<int>(low[1]), static_cast<int>(high[1]) + 1};
  }

  Region region() const { return {rows, {left, left + width}}; }
  bool is_empty() const { return width == 0; }
  bool is_cut() const { return cut_left || cut_right || cut_top || cut_bottom; }
  bool is_one_pixel() const { return width == 1 && rows.count() == 1 && !is_cut(); }

  int left = 0;
  int width = 0;
  Rows rows;
  /// The sides on which the piece sticks out of the picture.
  bool cut_left = false;
  bool cut_right = false;
  bool cut_top = false;
  bool cut_bottom = false;
};

}  // namespace ifsrender
