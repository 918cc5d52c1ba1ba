// Changing one field of a preset, or its weights. run/edits.hpp decides the order of such changes.
#pragma once

#include <string_view>
#include "preset/document.hpp"

namespace ifsrender {

/// Sets the field at a dotted path, such as `maps.1.b`. The value is plain text or JSON, and `null`
/// removes the field. Any field that the new value overrides is removed too. An unknown key throws
/// at once, but most values are checked only when the preset is read as a scene.
void set_field(Document& document, std::string_view path, std::string_view value);

/// Replaces all the weights with a comma-separated list, or with even ones for `auto`.
void set_weights(Document& document, std::string_view weights);

}  // namespace ifsrender
