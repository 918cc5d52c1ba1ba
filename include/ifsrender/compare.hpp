// Comparing two pictures, or a preset's picture with its golden image.
#pragma once

#include <cstdint>
#include <string>
#include "ifsrender/ifsrender.hpp"

#pragma GCC visibility push(default)
namespace ifsrender {

/// Any PNG, as four channels.
Picture load_picture(const std::string& path);

struct Comparison {
  /// The pixels with a channel that differs by more than the tolerance.
  std::int64_t different_pixels = 0;
  /// In levels of an 8-bit channel, from 0 to 255.
  int largest_difference = 0;
};

/// As `ifsrender compare` does. The pictures must have one size, but their formats may differ.
Comparison compare(const Picture& a, const Picture& b, int tolerance = 0);

/// These are the options of `ifsrender check`.
struct GoldenOptions {
  int tolerance = 0;
  /// A number of pixels, or a share such as "0.1%".
  std::string max_different = "0";
  /// Write the golden image if it is missing or differs.
  bool update = false;
  /// Where to write a picture of a failure. Empty for nowhere.
  std::string diff_dir = {};
  PictureOptions picture = {};
};

struct GoldenResult {
  bool passed = false;
  /// What `ifsrender check` says about a failure.
  std::string failure;
};

/// Draws the preset, and compares it with the PNG at `golden`.
GoldenResult check_golden(const Preset& preset, const std::string& golden,
                          const GoldenOptions& options = {}, const Control& control = {});

}  // namespace ifsrender
#pragma GCC visibility pop
