// A scene as the content of an SVG picture: finite figures and a few dots as vectors, and anything
// else as pixels under vector captions and annotations.
#pragma once

#include <string>
#include "output/picture.hpp"

namespace ifsrender {

/// Throws if a stage or a tree has too many shapes.
void require_few_shapes(const Attractor& attractor);

/// Writes all of the picture but its background. The digest is taken of that text.
Target to_svg_content(std::string& svg);

}  // namespace ifsrender
