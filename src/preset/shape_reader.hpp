// The keys that stages grow from: `shape`, `shape_color` and `keep`.
#pragma once

#include "model/stage.hpp"
#include "options/options.hpp"
#include "preset/field.hpp"

namespace ifsrender {

/// Throws on any fault in those keys, whether or not they are used.
void check_shape_keys(const Field& preset, SystemKind kind);

/// Applies those keys and the options' stage to the attractor.
Attractor grow(Attractor attractor, const Field& preset, const Options& options);

std::optional<Outline> read_outline(const Field& preset);
bool keeps_shapes(const Field& preset);

}  // namespace ifsrender
