// Palette files. An edit may name one, and the preset then holds its colours, so that a recipe
// never depends on another file.
#pragma once

#include "run/edits.hpp"

namespace ifsrender {

/// If the edit sets the palette to a file, this gives it that file's colours instead. A palette's
/// name wins over a file of the same name.
Assignment with_palette_read(Assignment edit);

}  // namespace ifsrender
