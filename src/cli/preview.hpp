// `--show`: a small picture in the terminal, in coloured half blocks.
#pragma once

#include <string>

#include "image/image.hpp"
#include "preset/scene.hpp"

namespace ifsrender::cli {

/// Each gives lines of text with their colour codes.
std::string preview_of(const Scene& scene);
std::string preview_of(const Image& picture);

}  // namespace ifsrender::cli
