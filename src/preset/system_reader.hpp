// The three kinds of system that a preset can hold.
#pragma once

#include <optional>

#include "color/palette.hpp"
#include "model/system.hpp"
#include "preset/field.hpp"

namespace ifsrender {

/// A map in any of its spellings.
Affine read_transform(const Field& map);

/// Reads `maps`, `transitions` and `final` from the whole preset.
System read_maps(const Field& preset);
/// Refuses these `rules` for what may follow what, if the maps are too many for any.
void require_few_maps(const Field& rules, std::size_t maps);
System read_polygon(const Field& polygon);
/// The palette colours whichever of the trunk and the leaves has no colour of its own.
System read_tree(const Field& tree, const std::optional<Palette>& palette);

}  // namespace ifsrender
