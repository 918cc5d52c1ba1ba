// Reading a JPEG with libjpeg-turbo.
#pragma once

#include <string_view>
#include "image/scan.hpp"

namespace ifsrender {

constexpr std::string_view jpeg_signature = "\xff\xd8\xff";

/// Reads a grey, colour or CMYK JPEG for fitting. Throws if any of its pixels are lost. Errors do
/// not name the file.
Scan scan_jpeg(std::string_view bytes);

}  // namespace ifsrender
