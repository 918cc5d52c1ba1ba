// NumPy's .npy, for raw hit counts.
#pragma once

#include <string>

#include "options/options.hpp"

namespace ifsrender {

/// What comes before the rows of a uint64 array in this machine's byte order, top row first.
std::string npy_header(Size size);

}  // namespace ifsrender
