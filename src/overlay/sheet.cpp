#include "overlay/sheet.hpp"
#include <algorithm>
#include <cmath>
#include <cstdint>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "image/paper.hpp"
#include "overlay/caption.hpp"

namespace ifsrender {
namespace {

int columns_for(std::size_t count, int wanted) {
  const auto pictures = static_cast<double>(count);
  if (wanted > 0) return static_cast<int>(std::min<double>(wanted, pictures));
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

Size SheetLayout::default_cell(std::size_t count, int columns) {
  const int side = std::clamp(4096 / columns_for(count, columns), 96, 384);
  return {side, side};
}

SheetLayout::SheetLayout(std::size_t count, const Options& style, int columns)
    : cell_(style.size),
      columns_(columns_for(count, columns)),
      gap_(std::max(style.size.width / 32, 2)),
      caption_height_(std::max(style.size.width / 13, 16)),
      heading_(style) {
  const auto rows = (static_cast<std::int64_t>(count) + columns_ - 1) / columns_;
  const std::int64_t width = std::int64_t{columns_} * (style.size.width + gap_) + gap_;
  const std::int64_t height = rows * (style.size.height + caption_height_ + gap_) + gap_;
  if (std::max(width, height) > limits::picture_side) {
    fail_with({"size", "N", "for smaller pictures"},
              "a sheet of {} x {} is past the limit of {} pixels a side", width, height,
              limits::picture_side);
  }
  heading_.size = {static_cast<int>(width), static_cast<int>(height)};
  size_ = {heading_.size.width, heading_.size.height + heading_height(heading_)};
}

Box SheetLayout::caption_box(std::size_t index) const {
  const int row = static_cast<int>(index) / columns_;
  const double left = gap_ + static_cast<int>(index) % columns_ * (cell_.width + gap_);
  const double bottom =
      heading_height(heading_) + (row + 1) * (cell_.height + caption_height_ + gap_);
  return {left, left + cell_.width, bottom - caption_height_, bottom};
}

Box SheetLayout::picture_box(std::size_t index, Size picture) const {
  const Box caption = caption_box(index);
  const double left = caption.xmin + std::floor((cell_.width - picture.width) / 2.0);
  const double top =
      caption.ymin - cell_.height + std::floor((cell_.height - picture.height) / 2.0);
  return {left, left + picture.width, top, top + picture.height};
}

Sheet::Sheet(std::size_t count, const Options& style, int columns)
    : style_(style), layout_(count, style, columns) {
  require_fits_in_memory(layout_.size(), "a sheet");
  image_ = Image(layout_.size(), PixelFormat::of(style));
  image_.fill(Paper(style.background).with({}));
  draw_heading(layout_.heading(), rows_per_band(layout_.size().width, image_.format()),
               [&](const Image& band, int top) { image_.paste(band, 0, top); });
}

void Sheet::place_picture(std::size_t index, const Image& picture) {
  const Box place = layout_.picture_box(index, picture.size());
  const auto x = static_cast<int>(place.xmin);
  const auto y = static_cast<int>(place.ymin);
  if (picture.format().channels > image_.format().channels) {
    image_.paste(laid_on(Paper(style_.background), picture, image_.format()), x, y);
  } else {
    image_.paste(picture, x, y);
  }
}

void Sheet::place_caption(std::size_t index, std::string_view caption) {
  const Box under = layout_.caption_box(index);
  image_.paste(
      draw_caption(caption, {style_.size.width, static_cast<int>(under.height())}, style_, true),
      static_cast<int>(under.xmin), static_cast<int>(under.ymin));
}

}  // namespace ifsrender
