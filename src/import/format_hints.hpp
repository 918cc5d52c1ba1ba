// Detecting from the numbers that a file probably has another column order than the one it was read
// in.
#pragma once

#include "preset/document.hpp"

namespace ifsrender {

/// Sets the document's `format_hint` and adds a warning, if another order is likelier.
void add_format_hint(Document& document);

}  // namespace ifsrender
