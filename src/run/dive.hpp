// An endless zoom into a map's fixed point.
//
// Close to that point, all the ink belongs to the map's own copy, and so looks the same after one
// more step of the map. A camera that takes that step bit by bit ends where it began.
#pragma once

#include <cstddef>
#include "preset/document.hpp"

namespace ifsrender {

/// Sets the options of the window for a time from 0 to 1. Throws, with the reason, if no such loop
/// exists.
void aim_dive(Document& document, std::size_t map, double time);

}  // namespace ifsrender
