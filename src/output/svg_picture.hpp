// A scene as the content of an SVG picture: finite figures and a few dots as vectors, and anything
// else as pixels under vector captions and annotations.
#pragma once

#include <string>
#include <utility>

#include "output/picture.hpp"

namespace ifsrender {

/// Throws if a stage or a tree has too many shapes.
void require_few_shapes(const Attractor& attractor);

/// All but the background. The digest is of that text.
std::pair<std::string, Drawn> draw_as_svg(const Scene& scene, const Resources& resources);

}  // namespace ifsrender
