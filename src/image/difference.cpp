#include "image/difference.hpp"
#include <algorithm>
#include <cstdlib>

namespace ifsrender {
namespace {

int distance(Pixel a, Pixel b) {
  if (a[3] == 0 && b[3] == 0) return 0;
  int largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) largest = std::max(largest, std::abs(a[i] - b[i]));
  return (largest + 256) / 257;
}

}  // namespace

Difference compare(const Image& expected, const Image& actual, int tolerance) {
  Difference difference;
  const bool same_format = expected.format().bytes() == actual.format().bytes();
  for (int y = 0; y < expected.size().height; ++y) {
    if (same_format && std::ranges::equal(expected.row(y), actual.row(y))) continue;
    for (int x = 0; x < expected.size().width; ++x) {
      const int levels = distance(expected.get(x, y), actual.get(x, y));
      difference.largest = std::max(difference.largest, levels);
      if (levels > tolerance) ++difference.pixels;
    }
  }
  return difference;
}

Image difference_picture(const Image& expected, const Image& actual, int tolerance) {
  const Size a = expected.size();
  const Size b = actual.size();
  const Size size = {std::max(a.width, b.width), std::max(a.height, b.height)};
  require_fits_in_memory(size, "a comparison");
  Image picture(size, {3, 8});
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) {
      Pixel shown = {opaque, 0, 0, opaque};
      if (x < std::min(a.width, b.width) && y < std::min(a.height, b.height)) {
        const Pixel pixel = expected.get(x, y);
        const auto grey = static_cast<std::uint16_t>((pixel[0] + pixel[1] + pixel[2]) / 12);
        if (distance(pixel, actual.get(x, y)) <= tolerance) shown = {grey, grey, grey, opaque};
      }
      picture.set(x, y, shown);
    }
  }
  return picture;
}

Image difference_strip(const Image& expected, const Image& actual, int tolerance) {
  const Image middle = difference_picture(expected, actual, tolerance);
  const auto [width, height] = middle.size();
  require_fits_in_memory({3 * width, height}, "a difference strip");
  Image strip({3 * width, height}, {4, 8});
  strip.paste(expected, 0, 0);
  strip.paste(middle, width, 0);
  strip.paste(actual, 2 * width, 0);
  return strip;
}

double mean_difference_on_ink(const Image& one, const Image& other, Pixel background) {
  double sum = 0;
  double inked = 0;
  for (int y = 0; y < one.size().height; ++y) {
    for (int x = 0; x < one.size().width; ++x) {
      const Pixel p = one.get(x, y);
      const Pixel q = other.get(x, y);
      if (p == background && q == background) continue;
      for (std::size_t channel = 0; channel < 3; ++channel)
        sum += std::abs(p[channel] - q[channel]) / 257.0;
      ++inked;
    }
  }
  return inked > 0 ? sum / (3 * inked) : 0;
}

}  // namespace ifsrender
