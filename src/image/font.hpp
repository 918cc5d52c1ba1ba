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

/// The TrueType file, which the build compiles in.
const unsigned char* font_file();

}  // namespace ifsrender
