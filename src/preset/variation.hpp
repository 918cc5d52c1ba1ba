// Variants and mutants. Each leaves plain numbers in the preset, so that what `show` prints and a
// PNG holds never depends on the generator.
#pragma once

#include <cstdint>
#include "preset/document.hpp"

namespace ifsrender {

/// Chooses among the systems of the built-in `random`, or sets the seed of a preset that has one of
/// its own. False for any other preset.
bool choose_variant(Document& document, std::uint64_t variant);

/// Replaces a polygon with the maps that it stands for, which draw the same picture.
void convert_to_maps(Document& document);

/// `amount` is a share of the attractor's size. Throws if the preset is invalid.
void mutate(Document& document, double amount, std::uint64_t variant);

}  // namespace ifsrender
