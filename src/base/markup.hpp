// Putting text and bytes inside XML, HTML and SVG.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

/// Escapes the text as one line, for use between tags or in a quoted attribute.
std::string escape_markup(std::string_view text);

std::string base64(std::string_view bytes);

}  // namespace ifsrender
