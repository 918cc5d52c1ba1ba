// Fitting a PNG or JPEG file.
#pragma once

#include <string>
#include "fit/fit.hpp"

namespace ifsrender {

/// `-` is standard input. The preset has its format version. Errors
/// and notices name the file.
FitResult fit_file(const std::string& path, const FitSettings& settings,
                   const Resources& resources);

}  // namespace ifsrender
