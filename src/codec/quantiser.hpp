// Choosing the few colours that stand best for a picture's many.
#pragma once

#include <string>
#include <vector>
#include "image/image.hpp"

namespace ifsrender {

struct IndexedImage {
  std::vector<Color> palette;
  /// For each pixel, row by row. One that is mostly transparent has the index past the palette.
  std::string indices;
};

/// The image must be 8 bits deep. It gets at most 255 colours. The commonest one, which is the
/// background, is kept exactly.
IndexedImage quantise(const Image& image);

}  // namespace ifsrender
