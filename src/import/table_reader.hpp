// Tables with a map in each row: CSV, TSV, Markdown, and text pasted from a web page.
#pragma once

#include <string>
#include <string_view>

#include "preset/document.hpp"

namespace ifsrender {

/// Refuses, with the line and the cause, any table that could be read in more than one way.
Document read_table(std::string_view text, const std::string& origin);

}  // namespace ifsrender
