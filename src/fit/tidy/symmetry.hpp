// Choosing among maps that make the same copy.
//
// If a figure has a symmetry S, the maps w and w S cover the same ink, and the search finds either.
// The shading may tell them apart. If it does not, the one that turns least is the tidy choice.
#pragma once

#include "fit/polish/polish.hpp"

namespace ifsrender::fitting {

/// The affine maps that take the ink onto itself. The identity comes first.
Maps find_symmetries(const Subject& subject, Random& random);

Scored with_best_turns(const Comparer& comparer, const Maps& symmetries, Scored best);

}  // namespace ifsrender::fitting
