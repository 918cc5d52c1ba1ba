// PNG where there is no zlib and no libpng.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include "codec/png.hpp"
#include "image/image.hpp"

namespace ifsrender::web {

/// The image must be 8 bits deep.
std::string encode_plain_png(const Image& image, const PngMetadata& metadata);

/// Finds a recipe that is stored as we write it. Throws if the chunks are cut short or damaged.
std::optional<std::string> find_plain_recipe(std::string_view png);

}  // namespace ifsrender::web
