// Choosing the pieces in which a large picture is sampled and painted.
//
// The smaller a tile is, the more of its counts stay in the cache. But the stratified sampler works
// on a leaf again for each tile that the leaf meets. The choice changes no pixel.
#pragma once

#include <vector>
#include "image/image.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

/// The bands of pixels that the counts are painted into.
struct BandFormat {
  /// In pixels. A strip is a whole number of bands.
  int height;
  /// The number of cells along each side of a pixel.
  int fineness;
  PixelFormat format;
};

/// A picture is cut into strips, and each of those into the same tiles.
struct Tiling {
  std::vector<Rows> strips;
  std::vector<Columns> tiles;
};

/// The quickest of the tilings that fit in memory. An orbit's strips are never cut into tiles.
Tiling choose_tiling(const Sampling& sampling, const Sampler& sampler, const BandFormat& bands,
                     const Resources& resources);

/// Whether that tiling would be quicker than holding all the counts at once.
bool is_quicker_in_tiles(const Sampling& sampling, const Sampler& sampler, const BandFormat& bands,
                         const Resources& resources);

}  // namespace ifsrender
