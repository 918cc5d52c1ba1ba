// Fractint's .ifs collections.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "preset/document.hpp"

namespace ifsrender {

/// Whether the text has an entry in braces.
bool has_fractint_entry(std::string_view text);

/// A file of bare rows is one entry with no name.
std::vector<Entry> read_fractint(std::string_view text, const std::string& origin);

}  // namespace ifsrender
