#include "cli/preview.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/format.hpp"
#include "render/renderer.hpp"

namespace ifsrender::cli {

namespace {

// A character is two pixels high. This fits a terminal of 80 by 24, with room for a prompt.
Size preview_size(Size picture) {
  const double shrink = std::min({78.0 / picture.width, 42.0 / picture.height, 1.0});
  return {std::max(1, static_cast<int>(picture.width * shrink)),
          std::max(1, static_cast<int>(picture.height * shrink))};
}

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
  const Size size = preview_size(picture.size());
  std::string text;
  for (int row = 0; row < size.height; row += 2) {
    for (int column = 0; column < size.width; ++column)
      text += format_text("\x1b[3{};4{}m▀", color_code(picture, size, column, row),
                          color_code(picture, size, column, row + 1));
    text += "\x1b[0m\n";
  }
  return text;
}

std::string preview_of(const Scene& scene) {
  Options options = scene.options;
  options.size = preview_size(options.size);
  options.quality = Quality::fine;
  options.samples = std::min<std::uint64_t>(options.samples, 2'000'000);
  options.dot = 0.75;
  options.title = options.subtitle = "";
  options.annotations = {};
  return preview_of(Renderer(scene.attractor, options, {}).draw_whole());
}

}  // namespace ifsrender::cli
