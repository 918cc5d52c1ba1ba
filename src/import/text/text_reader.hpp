// Reading free text: a table, source code or equations, perhaps with prose around them. The markup
// is removed, the text is cut into literals and rows, and each recogniser tries those in turn. A
// text may give one system in several ways, and the first recogniser to find one wins.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

/// Empty if it finds no system.
std::vector<Entry> read_free_text(std::string_view text, const std::string& origin);

/// The systems in JSON that is a list, or an object in any program's keys.
std::vector<Entry> read_json_systems(Value root, const std::string& origin);

}  // namespace ifsrender
