// The moves of a large-neighbourhood search. Each builds a system and submits it.
#pragma once

#include "fit/search/explorer.hpp"

namespace ifsrender::fitting {

/// Builds a collage from nothing, by adding the best map of the pool until the ink is covered. A
/// careful one has a strict tolerance and no noise.
void cover_greedily(Explorer& explorer, bool is_careful);

/// Starts a few maps at once, on clusters of the ink. It finds copies that overlap so much that no
/// single one stands out.
void start_afresh(Explorer& explorer);

/// Changes one of the best systems: it replaces, turns, combines or shakes some maps.
void vary(Explorer& explorer);

/// Replaces several maps of the best system by fewer.
void simplify(Explorer& explorer);

}  // namespace ifsrender::fitting
