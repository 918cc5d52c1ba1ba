#include "cli/preview.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include "base/format.hpp"
#include "base/words.hpp"

namespace ifsrender::cli {
namespace {

using Rgb = std::array<double, 3>;

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

// The mean of the pixels that one pixel of the preview covers, over black.
Rgb mean_color(const Image& picture, Size size, int column, int row) {
  const auto edge = [](int place, int length, int count) {
    return static_cast<int>(std::int64_t{place} * length / count);
  };
  const auto [width, height] = picture.size();
  Rgb sum = {};
  double count = 0;
  for (int y = edge(row, height, size.height); y < edge(row + 1, height, size.height); ++y) {
    for (int x = edge(column, width, size.width); x < edge(column + 1, width, size.width);
         ++x, ++count) {
      const Pixel pixel = picture.get(x, y);
      for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += pixel[i] / 257.0 * pixel[3] / opaque;
    }
  }
  return {sum[0] / count, sum[1] / count, sum[2] / count};
}

double distance(const Rgb& p, const Rgb& q) {
  return std::max({std::abs(p[0] - q[0]), std::abs(p[1] - q[1]), std::abs(p[2] - q[2])});
}

// Of xterm's 256 colours, 16 to 231 are a cube of six levels, and the rest are greys.
long nearest_of_256(const Rgb& color) {
  long cube = 0;
  Rgb in_cube = {};
  for (std::size_t i = 0; i < color.size(); ++i) {
    const long level = color[i] < 48 ? 0 : std::max(1L, std::lround((color[i] - 55) / 40));
    cube = 6 * cube + level;
    in_cube[i] = level == 0 ? 0 : 55 + 40 * static_cast<double>(level);
  }
  const long grey =
      std::clamp(std::lround(((color[0] + color[1] + color[2]) / 3 - 8) / 10), 0L, 23L);
  const double shade = 8 + 10 * static_cast<double>(grey);
  return distance(color, {shade, shade, shade}) < distance(color, in_cube) ? 232 + grey : 16 + cube;
}

std::string color_code(const Rgb& color) {
  if (!is_listed(environment("COLORTERM"), "truecolor 24bit"))
    return format_text("8;5;{}", nearest_of_256(color));
  return format_text("8;2;{:.0f};{:.0f};{:.0f}", color[0], color[1], color[2]);
}

// The further a colour is from the background, the darker its character.
char shade_of(const Rgb& color, const Rgb& background) {
  constexpr std::string_view shades = " .:-=+*#%@";
  return shades[std::min(static_cast<std::size_t>(distance(color, background) / 22 + 0.7),
                         shades.size() - 1)];
}

}  // namespace

bool is_dumb_terminal() { return environment("TERM") == "dumb"; }

std::string preview_of(const Image& picture) {
  const bool has_colors = environment("NO_COLOR").empty() && !is_dumb_terminal();
  const Size size = picture.size().shrunk_to(preview_box);
  const Rgb background = mean_color(picture, size, 0, 0);
  std::string text;
  for (int row = 0; row < size.height; row += 2) {
    for (int column = 0; column < size.width; ++column) {
      const Rgb upper = mean_color(picture, size, column, row);
      const bool has_lower = row + 1 < size.height;
      const Rgb lower = has_lower ? mean_color(picture, size, column, row + 1) : upper;
      if (has_colors) {
        text +=
            format_text("\x1b[3{};4{}m▀", color_code(upper), has_lower ? color_code(lower) : "9");
      } else {
        text += shade_of(distance(upper, background) > distance(lower, background) ? upper : lower,
                         background);
      }
    }
    text += has_colors ? "\x1b[0m\n" : "\n";
  }
  return text;
}

}  // namespace ifsrender::cli
