#include "api/boundary.hpp"
#include <algorithm>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "run/palette_files.hpp"

namespace ifsrender {

Edits edits_of(const PictureOptions& options) {
  Edits edits;
  for (const auto& [key, value] : options) edits.set_option(with_palette_read({key, value}));
  return edits;
}

Picture to_picture(const Image& image) {
  const auto [channels, depth] = image.format();
  return {image.size().width,
          image.size().height,
          channels,
          depth,
          {image.bytes().begin(), image.bytes().end()}};
}

Image image_of(const Picture& picture, std::string_view name) {
  const Size size = {picture.width, picture.height};
  const PixelFormat format = {picture.channels, picture.depth};
  if (std::min(size.width, size.height) < 1 ||
      std::max(size.width, size.height) > limits::picture_side)
    fail("{}: its sides must be from 1 to {}, not {} x {}", name, limits::picture_side, size.width,
         size.height);
  if ((format.channels != 1 && format.channels != 3 && format.channels != 4) ||
      (format.depth != 8 && format.depth != 16))
    fail("{}: expected 1, 3 or 4 channels of 8 or 16 bits, not {} of {}", name, format.channels,
         format.depth);
  const std::size_t needed = static_cast<std::size_t>(size.pixels()) * format.bytes();
  if (picture.bytes.size() != needed)
    fail("{}: it has {} bytes, but its size and format need {}", name, picture.bytes.size(),
         needed);
  Image image(size, format, Fill::anything);
  std::ranges::copy(picture.bytes, image.bytes().begin());
  return image;
}

void require_between(std::string_view name, double value, double min, double max) {
  if (!(value >= min && value <= max))
    fail("{}: expected a number from {} to {}, not {}", name, min, max, value);
}

}  // namespace ifsrender
