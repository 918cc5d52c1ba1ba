// Matching the maps of two systems for a morph.
#pragma once

#include <span>
#include <utility>
#include <vector>
#include "model/system.hpp"

namespace ifsrender {

using MapPair = std::pair<std::size_t, std::size_t>;

/// Pairs similar maps. There are as many pairs as the longer list has maps, and every map appears.
/// Both systems must have about this centre and size.
std::vector<MapPair> pair_by_likeness(std::span<const Map> first, std::span<const Map> second,
                                      Point center, double size);

}  // namespace ifsrender
