// Choosing among the search's best systems, and settling the number of maps. Each trial gets
// weights and a short polish.
#pragma once

#include <vector>
#include "fit/polish/polish.hpp"
#include "fit/search/population.hpp"

namespace ifsrender::fitting {

Scored choose_finalist(const Comparer& comparer, const std::vector<Contender>& contenders);

/// Adds maps for ink that the model misses altogether, for as long as they earn their place.
Scored completed(const Comparer& comparer, Scored best, std::size_t max_maps, Random& random);

/// Replaces maps by their common factors, and drops maps, for as long as the picture is explained
/// as well.
Scored pruned(const Comparer& comparer, Scored best);

}  // namespace ifsrender::fitting
