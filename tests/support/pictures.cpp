#include "support/pictures.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include "base/format.hpp"
#include "image/difference.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {

namespace {

double light_at(const Image& picture, int x, int y) {
  return srgb_to_linear(picture.get(x, y)[1] / 65535.0);
}

}  // namespace

double difference_on_ink(const Image& one, const Image& other) {
  return mean_difference_on_ink(one, other, one.get(0, 0));
}

double blurred_difference(const Image& one, const Image& other) {
  const auto on_grey = [](Pixel pixel, std::size_t channel) {
    return 128 + (pixel[channel] / 257.0 - 128) * pixel[3] / opaque;
  };
  double sum = 0;
  double inked = 0;
  for (int top = 0; top + 4 <= one.size().height; top += 4) {
    for (int left = 0; left + 4 <= one.size().width; left += 4) {
      std::array<double, 3> differences = {};
      bool has_ink = false;
      for (int i = 0; i < 16 * 3; ++i) {
        const Pixel p = one.get(left + i % 4, top + i / 4 % 4);
        const Pixel q = other.get(left + i % 4, top + i / 4 % 4);
        const auto channel = static_cast<std::size_t>(i / 16);
        differences[channel] += (on_grey(p, channel) - on_grey(q, channel)) / 16;
        has_ink = has_ink || p != one.get(0, 0) || q != one.get(0, 0);
      }
      for (const double difference : differences) sum += std::abs(difference) / 3;
      inked += has_ink ? 1 : 0;
    }
  }
  return sum / std::max(inked, 1.0);
}

double total_ink(const Image& picture) {
  double sum = 0;
  for (int y = 0; y < picture.size().height; ++y) {
    for (int x = 0; x < picture.size().width; ++x) sum += light_at(picture, x, y);
  }
  return sum;
}

LineQuality measure_line(double slope, const std::string& settings) {
  const Image picture = image_of(
      format_text(R"({{"maps": [[0.5, 0, 0, 0.5, 0, 0], [0.5, 0, 0, 0.5, 1, {}]]}})", slope),
      "size=400 color=white background=black " + settings);
  constexpr int first = 40;
  constexpr int count = 320;
  double ink = 0;
  double sum = 0;
  double squares = 0;
  for (int x = first; x < first + count; ++x) {
    double light = 0;
    double moment = 0;
    for (int y = 0; y < picture.size().height; ++y) {
      light += light_at(picture, x, y);
      moment += y * light_at(picture, x, y);
    }
    const double offset = moment / light + slope * x;
    ink += light;
    sum += offset;
    squares += offset * offset;
  }
  return {std::sqrt(squares / count - sum * sum / count / count),
          ink / count / std::sqrt(1 + slope * slope)};
}

}  // namespace ifsrender::testing
