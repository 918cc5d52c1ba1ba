// Comparing a picture with the one that was expected.
#pragma once

#include <optional>
#include <string>
#include "codec/png.hpp"
#include "run/report.hpp"

namespace ifsrender {

struct Tolerance {
  static constexpr int max_levels = 255;

  /// The largest difference in an 8-bit channel that counts as equal.
  int levels = 0;
  /// How many pixels may differ by more: a number, or a percentage of the picture.
  double max_different = 0;
  bool is_percentage = false;

  bool is_exact() const { return levels == 0 && max_different == 0; }
  std::int64_t allowed_pixels(Size size) const;
};

/// `max_different` is a number of pixels, or a percentage such as 0.1%.
Tolerance parse_tolerance(int levels, std::string_view max_different);

/// Errors name the file.
PngFile load_png(const std::string& path);

/// A failure says how the pixels differ, and what differs between the recipes.
Report judge(const PngFile& expected, const PngFile& actual, const Tolerance& tolerance);

/// Writes the expected picture, the difference and the actual picture side by side, and makes the
/// failure's message point to that file.
void illustrate(Report& failed, const PngFile& expected, const PngFile& actual,
                const Tolerance& tolerance, const std::string& file);

}  // namespace ifsrender
