// The nearest inked pixel to every pixel, by Danielsson's distance transform.
#pragma once

#include <cstdint>
#include "fit/grid.hpp"

namespace ifsrender::fitting {

/// Each cell names a pixel by its column plus 65,536 times its row. There must be some ink.
Grid<std::int32_t> find_nearest_ink(const InkGrid& ink);

/// The same for cells of 2 by 2 pixels.
Grid<std::int32_t> halved(const Grid<std::int32_t>& nearest);

inline int squared_distance_to(std::int32_t pixel, int x, int y) {
  const int across = (pixel & 0xffff) - x;
  const int down = (pixel >> 16) - y;
  return across * across + down * down;
}

}  // namespace ifsrender::fitting
