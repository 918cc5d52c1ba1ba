// Colour quantisation: reducing a picture to a small palette.
#pragma once

#include <string>
#include <vector>
#include "image/image.hpp"

namespace ifsrender {

struct IndexedImage {
  std::vector<Color> palette;
  /// A palette index for each pixel, row by row. A mostly transparent pixel has the index one past
  /// the end of the palette.
  std::string indices;
};

/// The image must be 8 bits deep. It gets at most 255 colours. The commonest one, which is the
/// background, is kept exactly.
IndexedImage quantise(const Image& image);

}  // namespace ifsrender
