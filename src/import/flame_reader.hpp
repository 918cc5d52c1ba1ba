// The linear flames of flam3, Apophysis, Fractorium and JWildfire.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

/// An entry for each `<flame>` element, at any depth.
std::vector<Entry> read_flames(std::string_view text, const std::string& origin);

}  // namespace ifsrender
