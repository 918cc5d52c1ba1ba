// Text as a grey mask, in DejaVu Sans.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>
#include "options/options.hpp"
#include "sample/density.hpp"

namespace ifsrender {

/// The coverage of each pixel in these `rows` of `box`, by a centred line of UTF-8 text. The text
/// is `height` pixels high, or smaller if that would not fit.
std::vector<std::uint8_t> text_mask(std::string_view text, Size box, float height, Rows rows);

/// The width of the narrowest box that holds the text unshrunk.
double width_for(std::string_view text, float height);

/// Where `text_mask` sets the text: the font's size in pixels to the em, and the baseline's row.
struct Setting {
  double em;
  int baseline;
};
Setting setting_of(std::string_view text, Size box, float height);

/// The TrueType file, which the build compiles in.
const unsigned char* font_file();

}  // namespace ifsrender
