// A job as the content of an SVG picture. Finite figures and a few dots become vectors. Any other
// picture becomes a bitmap, under vector captions and annotations.
#pragma once

#include <string>
#include "output/picture.hpp"

namespace ifsrender {

/// Writes all of the picture but its background. The digest is taken of that text. Each picture in
/// one file needs its own `number`.
Target to_svg_content(std::string& svg, std::size_t number = 0);

/// A whole SVG file.
Target to_svg(ByteSink sink);

}  // namespace ifsrender
