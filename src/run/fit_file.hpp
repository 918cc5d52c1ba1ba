// Fitting a PNG or JPEG file.
#pragma once

#include <string>
#include "fit/fit.hpp"

namespace ifsrender {

/// `-` is standard input. Errors and notices name the file.
FitResult fit_file(const std::string& path, const FitSettings& settings,
                   const Resources& resources);

/// A fit takes seconds, so this checks first that its report can be written. `input` may be empty.
void check_report_file(const std::string& report, const std::string& input);

}  // namespace ifsrender
