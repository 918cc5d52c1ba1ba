// Fitting a picture from any source. Every front end fits through this function.
#pragma once

#include <functional>
#include <string>
#include "fit/fit.hpp"

namespace ifsrender {

/// Fits what `scan` returns. Errors and notices start with the `label`, and the preset has its
/// format version.
FitResult fit_picture(const std::string& label, const std::function<Scan()>& scan,
                      const FitSettings& settings, const Resources& resources);

}  // namespace ifsrender
