// The option `dot`: a width in pixels, in print units, or as a share of the picture.
#pragma once

#include <string>
#include <string_view>
#include "options/options.hpp"

namespace ifsrender {

/// Reads `2`, `0.3mm`, `0.5pt` or `0.2%`.
void set_dot(Options& options, std::string_view text);
std::string format_dot(const Options& options);

/// Sets `dot` from a width that is not in pixels. It does nothing until the picture has a size.
void resolve_dot(Options& options);

}  // namespace ifsrender
