// Finding maps from the shading, where the outline says little, as in a textured square.
//
// An attractor's density is a weighted sum of its own images. So single maps come from aligning the
// density with itself, and a set of them from matching pursuit.
#pragma once

#include "fit/polish/polish.hpp"
#include "fit/search/search.hpp"

namespace ifsrender::fitting {

/// Returns `best` unless it finds a better model. It returns at once if the shading is explained.
Scored with_texture_explained(const Comparer& comparer, Scored best, const Budget& budget);

}  // namespace ifsrender::fitting
