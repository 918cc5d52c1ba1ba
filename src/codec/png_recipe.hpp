// Finds the recipe among a PNG's text chunks. libpng would expand and keep every other text too,
// with no limit on their total size.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ifsrender {

/// An editor may have moved the recipe, compressed it, or made it international text. A chunk with
/// a wrong checksum is passed over, as the format advises. Throws if the file is not a whole PNG.
std::optional<std::string> find_recipe(std::string_view png);

}  // namespace ifsrender
