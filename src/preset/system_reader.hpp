// Reading the three kinds of system that a preset can hold: maps, a polygon or a tree.
#pragma once

#include <optional>
#include "color/palette.hpp"
#include "generate/tree.hpp"
#include "model/system.hpp"
#include "preset/field.hpp"

namespace ifsrender {

/// The one place that decides which kind a preset holds. It does not check the preset.
SystemKind kind_of(const Document& document);

/// Reads whichever kind the preset holds. A tree takes the colours that it lacks from the palette.
System read_system(const Document& document, const std::optional<Palette>& palette = {});

/// Reads `maps`, `transitions` and `final` from the whole preset.
System read_maps(const Field& preset);
std::vector<Map> read_copies(const Field& copies);
System read_polygon(const Field& polygon);
Tree read_tree(const Field& tree, const std::optional<Palette>& palette);

/// Throws at the field `rules` if there are too many maps for rules about their order.
void require_few_maps(const Field& rules, std::size_t maps);

}  // namespace ifsrender
