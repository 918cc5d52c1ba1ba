// What the user should know about a picture that was drawn, such as that it is empty.
#pragma once

#include <string>
#include <vector>

#include "output/picture.hpp"

namespace ifsrender {

/// A line each. The document's own notices are not among them.
std::vector<std::string> notices_about(const Document& document, const Scene& scene,
                                       const Drawn& drawn);

}  // namespace ifsrender
