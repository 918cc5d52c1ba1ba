// Putting a picture in a file of the format that its name asks for.
#pragma once

#include <string>

#include "output/picture.hpp"

namespace ifsrender {

Drawn draw_to_file(const Document& document, const Scene& scene, const std::string& path,
                   const Resources& resources);

/// Writes a finished picture as PNG or JPEG.
void write_image(const Image& image, const std::string& recipe, const std::string& path,
                 const Threads& threads = 1, int dpi = 0);

}  // namespace ifsrender
