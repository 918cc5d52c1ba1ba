// Shrinking the large dots of a scatter plot to their centres, by morphological erosion.
//
// Large dots fatten a figure by the same amount everywhere, so its copies would not match it. Their
// radius is the depth of the shallowest peaks of the ink's distance transform.
#pragma once

#include <optional>
#include "fit/grid.hpp"

namespace ifsrender::fitting {

/// Returns nothing unless the ink is a union of large dots.
std::optional<InkGrid> centers_of_dots(const InkGrid& ink);

}  // namespace ifsrender::fitting
