// Lines of text on a picture's background.
#pragma once

#include <string_view>

#include "image/image.hpp"

namespace ifsrender {

/// One centred line, shrunk to fit, in a colour that shows on the options' background. A `quiet`
/// line is dimmer.
Image draw_caption(std::string_view text, Size size, const Options& options, bool quiet = false);

/// The rows at the top of a picture that its title and subtitle take.
int heading_height(const Options& options);
Image draw_heading(const Options& options);

}  // namespace ifsrender
