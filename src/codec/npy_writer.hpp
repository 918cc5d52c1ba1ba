// NumPy's .npy, for raw hit counts.
#pragma once

#include <string>
#include "options/options.hpp"

namespace ifsrender {

/// The header of a uint64 array in this machine's byte order. The rows follow it, top row first.
std::string npy_header(Size size);

}  // namespace ifsrender
