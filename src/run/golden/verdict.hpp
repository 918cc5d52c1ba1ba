// Comparing a picture with the one expected, for `check` and `compare`.
#pragma once

#include <optional>
#include <string>

#include "codec/png.hpp"
#include "run/batch.hpp"

namespace ifsrender::cli {

/// Errors name the file.
PngFile load_png(const std::string& path);

/// A failure says how the pixels differ, and what differs between the recipes.
Report judge(const PngFile& expected, const PngFile& actual, int tolerance);

/// Writes an expected, difference, actual strip, and has the failure point to it.
void illustrate(Report& failed, const PngFile& expected, const PngFile& actual, int tolerance,
                const std::string& file);

}  // namespace ifsrender::cli
