// Whole 8-bit pictures, through stb_image_write with libdeflate behind it.
#pragma once

#include <string_view>

#include "codec/bytes.hpp"
#include "image/image.hpp"

namespace ifsrender {

// The image must be within `require_room`, since stb does not check its sizes.

void write_whole_png(const Image& image, std::string_view recipe, const ByteSink& sink);
void write_jpeg(const Image& image, const ByteSink& sink);

}  // namespace ifsrender
