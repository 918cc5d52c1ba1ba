#include "image/sheet.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "base/fail.hpp"
#include "base/limits.hpp"
#include "image/caption.hpp"
#include "image/paper.hpp"

namespace ifsrender {
namespace {

int columns_for(std::size_t count) {
  const auto pictures = static_cast<double>(count);
  return static_cast<int>(count <= 3 ? pictures : std::ceil(std::sqrt(pictures)));
}

Image laid_on(const Paper& paper, const Image& picture, PixelFormat format) {
  Image flat(picture.size(), format);
  const auto linear = [](double value) {
    return static_cast<float>(srgb_to_linear(value / opaque));
  };
  for (int y = 0; y < picture.size().height; ++y) {
    for (int x = 0; x < picture.size().width; ++x) {
      const auto [r, g, b, alpha] = picture.get(x, y);
      const LinearRgb color = {linear(r), linear(g), linear(b)};
      flat.set(x, y, paper.with(Ink::of(color, static_cast<float>(alpha) / opaque)));
    }
  }
  return flat;
}

}  // namespace

Size Sheet::handy_cell(std::size_t count) {
  const int side = std::clamp(4096 / columns_for(count), 96, 384);
  return {side, side};
}

Sheet::Sheet(std::size_t count, const Options& style)
    : style_(style),
      columns_(columns_for(count)),
      gap_(std::max(style.size.width / 32, 2)),
      caption_height_(std::max(style.size.width / 13, 16)) {
  const auto rows = (static_cast<std::int64_t>(count) + columns_ - 1) / columns_;
  const std::int64_t width = std::int64_t{columns_} * (style.size.width + gap_) + gap_;
  const std::int64_t height = rows * (style.size.height + caption_height_ + gap_) + gap_;
  if (std::max(width, height) > limits::picture_side) {
    fail("a sheet of {} x {} is past the limit of {} pixels a side; use a smaller --size", width,
         height, limits::picture_side);
  }
  Options whole = style;
  whole.size = {static_cast<int>(width), static_cast<int>(height)};
  top_ = heading_height(whole);
  const Size size = {whole.size.width, whole.size.height + top_};
  require_room(size, "a sheet");
  image_ = Image(size, PixelFormat::of(style));
  image_.fill(Paper(style.background).with({}));
  draw_heading(whole, rows_per_band(size.width, image_.format()),
               [&](const Image& band, int top) { image_.paste(band, 0, top); });
}

void Sheet::place(std::size_t index, const Image& picture, std::string_view caption) {
  const Size cell = style_.size;
  const int left = gap_ + static_cast<int>(index) % columns_ * (cell.width + gap_);
  const int top =
      top_ + gap_ + static_cast<int>(index) / columns_ * (cell.height + caption_height_ + gap_);
  const int x = left + (cell.width - picture.size().width) / 2;
  const int y = top + (cell.height - picture.size().height) / 2;
  if (picture.format().channels > image_.format().channels) {
    image_.paste(laid_on(Paper(style_.background), picture, image_.format()), x, y);
  } else {
    image_.paste(picture, x, y);
  }
  image_.paste(draw_caption(caption, {cell.width, caption_height_}, style_, true), left,
               top + cell.height);
}

}  // namespace ifsrender
