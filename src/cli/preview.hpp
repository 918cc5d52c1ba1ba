// `--show`: a small picture in the terminal, in coloured half blocks.
#pragma once

#include <string>
#include "image/image.hpp"

namespace ifsrender::cli {

/// A character is two pixels high, so this fits a terminal of 80 by 24 with room for a prompt.
constexpr Size preview_box = {78, 42};

/// Returns lines of text with colour codes.
std::string preview_of(const Image& picture);

}  // namespace ifsrender::cli
