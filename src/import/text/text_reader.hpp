// A page is any text that is in no format of its own: a table, source code, equations, or prose
// around them. Its markup is taken off, it is cut into literals and rows, and each recogniser looks
// at those in turn. A page may give one system in several ways, and the first to find one wins.
#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "preset/document.hpp"

namespace ifsrender {

/// Empty if it finds no system.
std::vector<Entry> read_page(std::string_view text, const std::string& origin);

/// The systems in JSON that is a list, or an object in any program's keys.
std::vector<Entry> read_json_systems(Value root, const std::string& origin);

}  // namespace ifsrender
