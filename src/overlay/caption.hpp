// Lines of text on a picture's background.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>
#include "image/image.hpp"
#include "overlay/marks.hpp"

namespace ifsrender {

/// One centred line, shrunk to fit, in a colour that shows on the options' background. A `quiet`
/// line is dimmer.
Image draw_caption(std::string_view text, Size size, const Options& options, bool quiet = false);

/// The same line as a mark, in this box.
Label caption_label(std::string text, const Box& box, const Options& options, bool quiet);
/// The title and the subtitle as marks.
std::vector<Mark> heading_marks(const Options& options);

/// The rows at the top of a picture that its title and subtitle take.
int heading_height(const Options& options);
/// Hands those rows to `take` from the top down, in bands of at most `band_rows`, each with its top
/// row.
void draw_heading(const Options& options, int band_rows,
                  const std::function<void(Image, int)>& take);

}  // namespace ifsrender
