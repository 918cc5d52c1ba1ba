// From a table's cells to maps.
#pragma once

#include <string>
#include "import/text/table_finder.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// A table with no header gives rows for `apply_columns` to name. So does any table if `--columns`
/// has given their `expected_width`, which is otherwise zero.
Document read_table(Table table, const std::string& origin, std::size_t expected_width);

}  // namespace ifsrender
