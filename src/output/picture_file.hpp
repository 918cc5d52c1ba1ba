// Writing a picture to a file, in the format that the file's name asks for.
#pragma once

#include <string>
#include "output/picture.hpp"

namespace ifsrender {

Target to_file(const std::string& path);

/// Writes a finished picture as PNG or JPEG.
void write_image(const Image& image, const std::string& recipe, const std::string& path,
                 const Threads& threads = 1, int dpi = 0);

}  // namespace ifsrender
