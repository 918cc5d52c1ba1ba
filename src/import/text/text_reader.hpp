// Reading free text: a table, source code or equations, perhaps with prose around them. The markup
// is removed, and the text is then read both as rows of cells and as a program.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "ifsrender/error.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// No notation was recognised in a text. A reader that knows its format may have a better cause.
struct NoSystemError : Error {
  using Error::Error;
};

std::vector<Entry> read_free_text(std::string_view text, const std::string& origin);

/// The systems in JSON that is a list, or an object in any program's keys.
std::vector<Entry> read_json_systems(Value root, const std::string& origin);

}  // namespace ifsrender
