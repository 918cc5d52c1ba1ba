// Two layouts from university courses, in which a map takes more than one row.
#pragma once

#include <optional>
#include "import/text/table_grid.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// A list of maps, if the text's numbers are in one of these layouts. Each may start with a count.
/// - For each map, a weight on a line of its own, and then the rows a b e, c d f and 0 0 1. Either
///   the weights or the last rows may be left out.
/// - A row of weights; then a block with a b e for each map, and one with c d f, each under its
/// size.
std::optional<Value> read_matrix_blocks(const Grid& grid);

}  // namespace ifsrender
