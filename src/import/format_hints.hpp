// Signs in the numbers that a file has another layout than the one it was read in.
#pragma once

#include "preset/document.hpp"

namespace ifsrender {

/// Sets the document's `doubt`, and warns of it, if there is one.
void look_for_doubts(Document& document);

}  // namespace ifsrender
