// Finished pixels, laid out as PNG stores them.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include "options/options.hpp"
#include "os/memory.hpp"

namespace ifsrender {

struct PixelFormat {
  /// 1 for grey, 3 for RGB, or 4 with straight (not premultiplied) alpha.
  int channels = 3;
  /// 8, or 16 with the high byte first.
  int depth = 8;

  static PixelFormat of(const Options& options) {
    return {options.background ? 3 : 4, options.depth};
  }
  std::size_t bytes() const { return static_cast<std::size_t>(channels * depth / 8); }
  friend bool operator==(const PixelFormat&, const PixelFormat&) = default;
};

/// sRGB and alpha, scaled to 16 bits whatever the image's depth.
using Pixel = std::array<std::uint16_t, 4>;
constexpr std::uint16_t opaque = 65535;

inline void store(Pixel pixel, PixelFormat format, std::uint8_t* bytes) {
  for (std::size_t channel = 0; channel < pixel.size(); ++channel) {
    if (static_cast<int>(channel) == format.channels) return;
    if (format.depth == 8) {
      *bytes++ = static_cast<std::uint8_t>((pixel[channel] + 128) / 257);
    } else {
      *bytes++ = static_cast<std::uint8_t>(pixel[channel] >> 8);
      *bytes++ = static_cast<std::uint8_t>(pixel[channel]);
    }
  }
}

class Image {
 public:
  Image() = default;
  Image(Size size, PixelFormat format, Fill fill = Fill::zeros, MemoryPool* pool = nullptr)
      : size_(size),
        format_(format),
        bytes_(static_cast<std::size_t>(size.pixels()) * format.bytes(), fill, pool) {}

  Size size() const { return size_; }
  PixelFormat format() const { return format_; }
  std::span<std::uint8_t> bytes() { return bytes_.span(); }
  std::span<const std::uint8_t> bytes() const { return bytes_.span(); }
  std::span<std::uint8_t> row(int y) { return bytes().subspan(offset(0, y), offset(0, 1)); }
  std::span<const std::uint8_t> row(int y) const {
    return bytes().subspan(offset(0, y), offset(0, 1));
  }

  Pixel get(int x, int y) const;
  void set(int x, int y, Pixel pixel) { store(pixel, format_, &bytes()[offset(x, y)]); }
  void fill(Pixel pixel);
  /// Writes the pixels in this format, to rows that start `stride` bytes apart.
  void copy_to(std::uint8_t* to, std::size_t stride, PixelFormat format) const;
  /// Copies in an image that fits, with its corner at (left, top).
  void paste(const Image& other, int left, int top);

 private:
  std::size_t offset(int x, int y) const {
    return static_cast<std::size_t>(std::int64_t{y} * size_.width + x) * format_.bytes();
  }

  Size size_;
  PixelFormat format_;
  Buffer<std::uint8_t> bytes_;
};

/// Throws if a picture of this size is too large to hold in memory. `what` names the thing that
/// needs it there.
void require_fits_in_memory(Size size, std::string_view what);

/// The height of a band whose pixels stay in a core's own cache from painting to compression.
/// Each band pays for Huffman tables of its own, so it is as tall as that allows.
inline int rows_per_band(int width, PixelFormat format) {
  constexpr int band_bytes = 448 << 10;
  return std::max(1, band_bytes / (width * static_cast<int>(format.bytes())));
}

}  // namespace ifsrender
