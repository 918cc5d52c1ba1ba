// Typeset mathematics as it would be typed.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

/// In lower case, with ASCII for the signs, Greek letters, fractions, subscripts and powers that a
/// page has in Unicode: `xₙ₊₁ = ½·x²` becomes `x_{n+1} = (1/2)*x^2`.
std::string plain_math(std::string_view text);

}  // namespace ifsrender
