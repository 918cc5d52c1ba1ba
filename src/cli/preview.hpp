// `--show`: a small picture in the terminal, in coloured half blocks.
#pragma once

#include <string>
#include "image/image.hpp"

namespace ifsrender::cli {

/// A character is two pixels high, so this fits a terminal of 80 by 24 with room for a prompt.
constexpr Size preview_box = {78, 42};

/// Whether TERM says that the terminal has no control codes.
bool is_dumb_terminal();

/// Returns lines of coloured half blocks, or of plain characters where colours are not wanted.
std::string preview_of(const Image& picture);

}  // namespace ifsrender::cli
