// Putting a system that was computed into a preset, as plain maps.
#pragma once

#include "model/system.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// Replaces the preset's maps or polygon, its transitions and its final map. Numbers are rounded to
/// so many significant `digits`.
void write_maps(Value& preset, const System& system, int digits);

}  // namespace ifsrender
