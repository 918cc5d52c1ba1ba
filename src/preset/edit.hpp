// Changing a preset, as flags, `--set`, `--sweep` and `--weights` do.
#pragma once

#include <string_view>

#include "preset/document.hpp"

namespace ifsrender {

/// Sets the field at a dotted path, such as `maps.1.b`; `seed` is short for `render.seed`, and so
/// on. The value is written as on a command line, or in JSON, and `null` removes the field.
/// Whatever the new value overrides is removed too. The result is checked only when it is read as a
/// scene.
void set_field(Document& document, std::string_view path, std::string_view value);

/// Replaces all the weights with those between the commas, or with even ones for `auto`.
void set_weights(Document& document, std::string_view weights);

}  // namespace ifsrender
