// Converting a map to the spelling that has the key which an edit is about to set.
#pragma once

#include <string_view>
#include "preset/document.hpp"

namespace ifsrender {

/// `transform` is what the map does now. Its other keys stay.
void respell_for(std::string_view key, Value& map, const Affine& transform);

/// For a map whose `rotate` has two angles: sets the first, and keeps their difference, so that the
/// map keeps its shape.
void set_rotation(Value& map, double degrees);

}  // namespace ifsrender
