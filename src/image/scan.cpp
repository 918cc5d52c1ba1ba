#include "image/scan.hpp"
#include <algorithm>
#include "base/fail.hpp"
#include "base/limits.hpp"

namespace ifsrender {
namespace {

int divided_up(int number, int divisor) { return (number + divisor - 1) / divisor; }

Size checked_upright_size(Size stored, Orientation orientation) {
  if (stored.width < 1 || stored.height < 1) fail("the picture has no pixels");
  if (stored.pixels() > limits::fitted_pixels ||
      std::max(stored.width, stored.height) > limits::picture_side) {
    fail("the picture has {} x {} pixels, past the limit of {} megapixels or {} a side",
         stored.width, stored.height, limits::fitted_pixels / 1'000'000, limits::picture_side);
  }
  return orientation.swaps_axes ? Size{stored.height, stored.width} : stored;
}

std::vector<std::size_t> offsets_along(int length, bool is_mirrored, int factor, int stride) {
  std::vector<std::size_t> offsets;
  offsets.reserve(static_cast<std::size_t>(length));
  for (int i = 0; i < length; ++i) {
    const int upright = is_mirrored ? length - 1 - i : i;
    offsets.push_back(static_cast<std::size_t>(upright / factor * stride));
  }
  return offsets;
}

}  // namespace

Scanner::Scanner(Size stored, Orientation orientation)
    : full_size_(checked_upright_size(stored, orientation)),
      factor_(divided_up(std::max(stored.width, stored.height), Scan::max_side)),
      size_{divided_up(full_size_.width, factor_), divided_up(full_size_.height, factor_)},
      column_offsets_(offsets_along(full_size_.width, orientation.mirrors_x, factor_, 1)),
      row_offsets_(offsets_along(full_size_.height, orientation.mirrors_y, factor_, size_.width)),
      sums_(static_cast<std::size_t>(size_.pixels())) {
  if (orientation.swaps_axes) column_offsets_.swap(row_offsets_);
}

void Scanner::add_row(int y, const std::uint8_t* pixels, int left, int column_step) {
  Sum* const row = &sums_[row_offsets_[static_cast<std::size_t>(y)]];
  for (auto x = static_cast<std::size_t>(left); x < column_offsets_.size();
       x += static_cast<std::size_t>(column_step), pixels += 4) {
    Sum& sum = row[column_offsets_[x]];
    const std::uint32_t alpha = pixels[3];
    sum = {sum.r + alpha * pixels[0], sum.g + alpha * pixels[1], sum.b + alpha * pixels[2],
           sum.alpha + alpha};
  }
}

Scan Scanner::finish() const {
  Image image(size_, {4, 8});
  const auto mean = [](std::uint32_t total, std::uint32_t count) {
    return static_cast<std::uint8_t>(count == 0 ? 0 : (total + count / 2) / count);
  };
  const Sum* sum = sums_.data();
  std::uint8_t* out = image.bytes().data();
  for (int y = 0; y < size_.height; ++y) {
    for (int x = 0; x < size_.width; ++x, ++sum) {
      const int pixels = std::min(factor_, full_size_.width - x * factor_) *
                         std::min(factor_, full_size_.height - y * factor_);
      for (const std::uint32_t total : {sum->r, sum->g, sum->b}) *out++ = mean(total, sum->alpha);
      *out++ = mean(sum->alpha, static_cast<std::uint32_t>(pixels));
    }
  }
  return {std::move(image), full_size_, factor_};
}

Scan scan_image(const Image& image) {
  const auto [width, height] = image.size();
  Scanner scanner(image.size(), {});
  std::vector<std::uint8_t> row;
  for (int y = 0; y < height; ++y) {
    row.clear();
    for (int x = 0; x < width; ++x) {
      for (const std::uint16_t channel : image.get(x, y))
        row.push_back(static_cast<std::uint8_t>(channel >> 8));
    }
    scanner.add_row(y, row.data());
  }
  return scanner.finish();
}

}  // namespace ifsrender
