#include "import/flame_palette.hpp"
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include "base/fail.hpp"
#include "base/words.hpp"
#include "import/flame_xml.hpp"

namespace ifsrender::flame {
namespace {

using Entries = std::vector<std::optional<Color>>;

constexpr std::size_t usual_size = 256;

// Each colour takes `width` hex digits, and its red starts at `red`.
void add_hex_colors(std::string digits, std::size_t width, std::size_t red, Entries& entries) {
  std::erase_if(digits, [](unsigned char c) { return c <= ' ' || c > 127; });
  for (std::size_t at = 0; at + width <= digits.size(); at += width) {
    entries.emplace_back(
        in_context("palette", [&] { return parse_color("#" + digits.substr(at + red, 6)); }));
  }
}

std::uint8_t to_byte(double value) {
  return static_cast<std::uint8_t>(std::clamp(value, 0.0, 255.0));
}

// As flam3 does: in sRGB, and round the palette's end to its start.
std::vector<Color> interpolated(const Entries& entries) {
  const std::size_t size = entries.size();
  std::vector<Color> colors(size);
  for (std::size_t start = 0; start < size; ++start) {
    if (!entries[start]) continue;
    std::size_t gap = 1;
    while (!entries[(start + gap) % size]) ++gap;
    const Color from = *entries[start];
    const Color to = *entries[(start + gap) % size];
    for (std::size_t step = 0; step < gap; ++step) {
      const auto between = [&](int a, int b) {
        return to_byte(a + (b - a) * static_cast<double>(step) / static_cast<double>(gap) + 0.5);
      };
      colors[(start + step) % size] = {between(from.r, to.r), between(from.g, to.g),
                                       between(from.b, to.b)};
    }
  }
  return colors;
}

}  // namespace

std::vector<Color> palette_of(pugi::xml_node flame) {
  Entries entries;
  for (const pugi::xml_node palette : children(flame, "palette")) {
    add_hex_colors(palette.text().get(), lowercase(text(palette, "format")) == "rgba" ? 8 : 6, 0,
                   entries);
  }
  for (const pugi::xml_node colors : children(flame, "colors"))
    add_hex_colors(std::string(text(colors, "data")), 8, 2, entries);
  for (const pugi::xml_node color : children(flame, "color")) {
    std::vector<double> rgb = numbers(color, "rgb", 3);
    if (rgb.empty()) rgb = numbers(color, "rgba", 4);
    if (rgb.empty()) continue;
    entries.resize(std::max(entries.size(), usual_size));
    entries[to_byte(number(color, "index", 0))] = {to_byte(rgb[0]), to_byte(rgb[1]),
                                                   to_byte(rgb[2])};
  }
  return interpolated(entries);
}

}  // namespace ifsrender::flame
