// A picture from elsewhere, turned upright and reduced to a size that is quick to study.
#pragma once

#include <cstdint>
#include <vector>
#include "image/image.hpp"

namespace ifsrender {

/// How to turn stored pixels upright. The axes are swapped first, and then mirrored.
struct Orientation {
  bool swaps_axes = false;
  bool mirrors_x = false;
  bool mirrors_y = false;

  friend bool operator==(const Orientation&, const Orientation&) = default;
};

struct Scan {
  static constexpr int max_side = 1600;

  /// RGBA, with 8 bits a channel.
  Image image;
  /// The upright size before the reduction.
  Size full_size;
  /// Each pixel of the image is the mean of this many pixels across and down.
  int factor = 1;
  /// The file's compression has added noise.
  bool is_lossy = false;
};

/// Builds a scan from rows as they are decoded, so that the whole picture is never in memory.
class Scanner {
 public:
  /// Throws if the picture is past the limit on its size.
  Scanner(Size stored, Orientation orientation);

  /// The pixels are RGBA with straight alpha. They fill every `column_step`th column from `left`.
  void add_row(int y, const std::uint8_t* pixels, int left = 0, int column_step = 1);
  Scan finish() const;

 private:
  struct Sum {
    /// The colours are multiplied by their alpha.
    std::uint32_t r = 0;
    std::uint32_t g = 0;
    std::uint32_t b = 0;
    std::uint32_t alpha = 0;
  };

  Size full_size_;
  int factor_;
  Size size_;
  /// A stored pixel goes to the sum whose index is its column's offset plus its row's.
  std::vector<std::size_t> column_offsets_;
  std::vector<std::size_t> row_offsets_;
  std::vector<Sum> sums_;
};

/// The scan that a PNG of this image would give.
Scan scan_image(const Image& image);

}  // namespace ifsrender
