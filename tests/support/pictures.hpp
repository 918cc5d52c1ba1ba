// Measures of finished pictures, which the tests and the benchmark share.
#pragma once

#include <string>
#include "image/image.hpp"

namespace ifsrender::testing {

/// The mean difference of the channels, in 8-bit levels, over the pixels that either picture inks.
/// The top left pixel is taken as the paper.
double difference_on_ink(const Image& one, const Image& other);

/// The mean difference of the channels in 4 by 4 blocks, in 8-bit levels, over the blocks that
/// either picture inks. Transparent pictures are laid on grey. It forgives differences in
/// antialiasing.
double blurred_difference(const Image& one, const Image& other);

/// Of white ink on black, in pixels' worth of linear light.
double total_ink(const Image& picture);

struct LineQuality {
  /// The root mean square of its centre's distance from a straight line, in pixels.
  double wobble;
  double width;
};

/// Draws a line of this slope, below 1, with these settings, and measures it.
LineQuality measure_line(double slope, const std::string& settings);

}  // namespace ifsrender::testing
