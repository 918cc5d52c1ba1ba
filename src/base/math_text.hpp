// Converting typeset mathematics to the ASCII that someone would type.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

/// Converts to lower case, and replaces Unicode signs, Greek letters, fractions, subscripts and
/// powers with ASCII: `xₙ₊₁ = ½·x²` becomes `x_{n+1} = (1/2)*x^2`.
std::string plain_math(std::string_view text);

}  // namespace ifsrender
