// Telling which format a text is in, and handing it to that format's reader.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

/// The format is told from the content, and from the file's `extension`, which may be empty.
/// `origin` names the text in messages.
std::vector<Entry> read_text(std::string_view bytes, const std::string& origin,
                             std::string_view extension);

}  // namespace ifsrender
