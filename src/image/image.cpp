#include "image/image.hpp"
#include "base/fail.hpp"
#include "base/limits.hpp"

namespace ifsrender {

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

void Image::copy_to(std::uint8_t* to, std::size_t stride, PixelFormat format) const {
  const bool adds_alpha = format_ == PixelFormat{3, 8} && format == PixelFormat{4, 8};
  for (int y = 0; y < size_.height; ++y, to += stride) {
    const std::span<const std::uint8_t> from = row(y);
    if (format == format_) {
      std::ranges::copy(from, to);
    } else if (adds_alpha) {
      // The web page needs this for every picture, so it has a quick loop of its own.
      for (std::size_t x = 0; 3 * x < from.size(); ++x)
        *std::copy_n(&from[3 * x], 3, to + 4 * x) = 255;
    } else {
      for (int x = 0; x < size_.width; ++x)
        store(get(x, y), format, to + static_cast<std::size_t>(x) * format.bytes());
    }
  }
}

void Image::paste(const Image& other, int left, int top) {
  other.copy_to(bytes().data() + offset(left, top), offset(0, 1), format_);
}

void require_fits_in_memory(Size size, std::string_view what) {
  if (size.pixels() > limits::pixels_in_memory) {
    fail("{} x {} is past the limit of {} pixels for {}", size.width, size.height,
         limits::pixels_in_memory, what);
  }
}

}  // namespace ifsrender
