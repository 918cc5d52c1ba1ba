// A picture's size as people give it: in pixels, by name, or on paper.
#pragma once

#include <string>
#include <string_view>
#include "options/options.hpp"

namespace ifsrender {

/// Reads `N`, `WxH`, `Wx`, `xH`, `1080p`, `A4`, `8x6cm` or `5x4in`.
void set_size(Options& options, std::string_view text);
std::string format_size(const Options& options);

/// Turns a physical size into pixels, at 300 dots an inch unless the options say otherwise.
void resolve_physical_size(Options& options);

}  // namespace ifsrender
