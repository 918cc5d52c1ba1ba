// Comparing two pictures of one size, pixel by pixel.
#pragma once

#include <cstdint>
#include "image/image.hpp"

namespace ifsrender {

/// Differences are in 8-bit levels, rounded up, so one part in 65535 counts as 1. The colour of a
/// wholly transparent pixel is ignored, since PNG optimisers change it.
struct Difference {
  /// Those with a channel that differs by more than the tolerance.
  std::int64_t pixels = 0;
  int largest = 0;
};

Difference compare(const Image& expected, const Image& actual, int tolerance);

/// The mean difference of the colour channels in 8-bit levels, over the pixels where either picture
/// is not the background.
double mean_difference_on_ink(const Image& one, const Image& other, Pixel background);

/// Changed pixels in red, on a dim grey copy of the expected picture. It covers both their sizes.
Image difference_picture(const Image& expected, const Image& actual, int tolerance);

/// Expected, difference and actual side by side. The sizes may differ.
Image difference_strip(const Image& expected, const Image& actual, int tolerance);

}  // namespace ifsrender
