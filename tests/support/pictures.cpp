#include "support/pictures.hpp"
#include <cmath>
#include "base/format.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {

namespace {

double light_at(const Image& picture, int x, int y) {
  return srgb_to_linear(picture.get(x, y)[1] / 65535.0);
}

}  // namespace

double difference_on_ink(const Image& one, const Image& other) {
  const Pixel paper = one.get(0, 0);
  double sum = 0;
  double inked = 0;
  for (int y = 0; y < one.size().height; ++y) {
    for (int x = 0; x < one.size().width; ++x) {
      const Pixel p = one.get(x, y);
      const Pixel q = other.get(x, y);
      if (p == paper && q == paper) continue;
      for (std::size_t channel = 0; channel < 3; ++channel)
        sum += std::abs(p[channel] - q[channel]) / 257.0;
      ++inked;
    }
  }
  return sum / (3 * inked);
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
