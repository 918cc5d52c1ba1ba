#include "image/image.hpp"

#include <algorithm>

#include "base/fail.hpp"
#include "base/limits.hpp"

namespace ifsrender {

void store(Pixel pixel, PixelFormat format, std::uint8_t* bytes) {
  const auto channels = std::min(pixel.size(), static_cast<std::size_t>(format.channels));
  for (const std::uint16_t value : std::span(pixel).first(channels)) {
    if (format.depth == 8) {
      *bytes++ = static_cast<std::uint8_t>((value + 128) / 257);
    } else {
      *bytes++ = static_cast<std::uint8_t>(value >> 8);
      *bytes++ = static_cast<std::uint8_t>(value);
    }
  }
}

Pixel Image::get(int x, int y) const {
  const std::uint8_t* at = &bytes()[offset(x, y)];
  const std::size_t last_byte = format_.depth == 8 ? 0 : 1;
  Pixel pixel = {0, 0, 0, opaque};
  for (std::uint16_t& value : std::span(pixel).first(static_cast<unsigned>(format_.channels))) {
    value = static_cast<std::uint16_t>(at[0] << 8 | at[last_byte]);
    at += last_byte + 1;
  }
  if (format_.channels == 1) pixel[1] = pixel[2] = pixel[0];
  return pixel;
}

void Image::fill(Pixel pixel) {
  if (size_.pixels() == 0) return;
  for (int x = 0; x < size_.width; ++x) set(x, 0, pixel);
  for (int y = 1; y < size_.height; ++y) std::ranges::copy(row(0), row(y).begin());
}

void Image::paste(const Image& other, int left, int top) {
  for (int y = 0; y < other.size_.height; ++y) {
    if (other.format_.bytes() == format_.bytes()) {
      std::ranges::copy(other.row(y), &bytes()[offset(left, top + y)]);
      continue;
    }
    for (int x = 0; x < other.size_.width; ++x) set(left + x, top + y, other.get(x, y));
  }
}

void require_fits_in_memory(Size size, std::string_view what) {
  if (size.pixels() > limits::pixels_in_memory) {
    fail("{} x {} is past the limit of {} pixels for {}", size.width, size.height,
         limits::pixels_in_memory, what);
  }
}

}  // namespace ifsrender
