// Comparing a picture with the one that was expected.
#pragma once

#include <optional>
#include <string>
#include "codec/png.hpp"
#include "run/report.hpp"

namespace ifsrender {

/// Errors name the file.
PngFile load_png(const std::string& path);

/// A failure says how the pixels differ, and what differs between the recipes.
Report judge(const PngFile& expected, const PngFile& actual, int tolerance);

/// Writes the expected picture, the difference and the actual picture side by side, and makes the
/// failure's message point to that file.
void illustrate(Report& failed, const PngFile& expected, const PngFile& actual, int tolerance,
                const std::string& file);

}  // namespace ifsrender
