// Finding single maps by successive halving.
//
// Many guesses start from the moments of a region of the uncovered ink. All get a quick, rough
// registration, and only the best go on to slower and finer ones.
#pragma once

#include <vector>
#include "fit/search/coverage.hpp"

namespace ifsrender::fitting {

/// Up to 16 maps that cover some of what `coverage` leaves. Each batch tries 128 guesses.
std::vector<Pool::Member> propose_maps(const Subject& subject, const Coverage& coverage,
                                       const Pool& pool, int batches, Random& random);

/// A product or a quotient of two maps. A map that was found is often the product of two true ones,
/// and this can undo that. Returns nothing if the result is of no use.
std::optional<Affine> combine_maps(const Subject& subject, const Affine& first,
                                   const Affine& second, Random& random);

}  // namespace ifsrender::fitting
