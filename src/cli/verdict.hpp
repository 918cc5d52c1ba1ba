// Comparing a picture with the one expected, for `check` and `compare`.
#pragma once

#include <optional>
#include <string>

#include "cli/batch.hpp"
#include "io/png.hpp"

namespace ifsrender::cli {

/// Errors name the file.
PngFile load_png(const std::string& path);

/// A failure says how the pixels differ, and what differs between the recipes. Unless `strip_file`
/// is empty, it also writes an expected, difference, actual strip there.
Report judge(const PngFile& expected, const PngFile& actual, int tolerance,
             const std::string& strip_file);

}  // namespace ifsrender::cli
