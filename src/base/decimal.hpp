// Reads a decimal as the nearest double, in the same way with every standard library and locale.
#pragma once

#include <charconv>
#include <string_view>

namespace ifsrender {

/// Reads the number at the start of `text` as `std::from_chars` does, except that a number too
/// large for a double becomes infinite, and one too small becomes zero.
std::from_chars_result read_decimal(std::string_view text, double& number);

}  // namespace ifsrender
