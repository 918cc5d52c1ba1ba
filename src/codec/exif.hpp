// The one fact that is needed from a camera's EXIF data: which way up the picture is.
#pragma once

#include <string_view>
#include "image/scan.hpp"

namespace ifsrender {

/// `tiff` starts with the TIFF header. If the tag is missing or the data is damaged, the picture is
/// taken as it is stored, as viewers take it.
Orientation read_exif_orientation(std::string_view tiff);
/// The same for the data in a PNG, if it has any.
Orientation read_png_orientation(std::string_view png);

}  // namespace ifsrender
