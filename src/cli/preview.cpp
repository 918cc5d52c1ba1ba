#include "cli/preview.hpp"
#include <algorithm>
#include <array>
#include <cstdint>
#include "base/format.hpp"

namespace ifsrender::cli {

namespace {

// The mean of the pixels that one of the preview's stands for, over black.
std::string color_code(const Image& picture, Size size, int column, int row) {
  const auto edge = [](int place, int length, int count) {
    return static_cast<int>(std::int64_t{std::min(place, count)} * length / count);
  };
  std::array<double, 3> sum = {};
  double count = 0;
  for (int y = edge(row, picture.size().height, size.height);
       y < edge(row + 1, picture.size().height, size.height); ++y) {
    for (int x = edge(column, picture.size().width, size.width);
         x < edge(column + 1, picture.size().width, size.width); ++x, ++count) {
      const Pixel pixel = picture.get(x, y);
      for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += pixel[i] / 257.0 * pixel[3] / opaque;
    }
  }
  return count == 0 ? "9"
                    : format_text("8;2;{:.0f};{:.0f};{:.0f}", sum[0] / count, sum[1] / count,
                                  sum[2] / count);
}

}  // namespace

std::string preview_of(const Image& picture) {
  const Size size = picture.size().shrunk_to(preview_box);
  std::string text;
  for (int row = 0; row < size.height; row += 2) {
    for (int column = 0; column < size.width; ++column)
      text += format_text("\x1b[3{};4{}m▀", color_code(picture, size, column, row),
                          color_code(picture, size, column, row + 1));
    text += "\x1b[0m\n";
  }
  return text;
}

}  // namespace ifsrender::cli
