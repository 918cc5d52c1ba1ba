// JPEG, through stb_image_write.
#pragma once

#include "codec/bytes.hpp"
#include "image/image.hpp"

namespace ifsrender {

/// The image must be 8 bits deep, opaque, and within `require_fits_in_memory`, since stb checks
/// none of that.
void write_jpeg(const Image& image, const ByteSink& sink, int dpi);

}  // namespace ifsrender
