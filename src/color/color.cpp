#include "color/color.hpp"
#include <array>
#include <charconv>
#include <cmath>
#include <vector>
#include "base/fail.hpp"
#include "base/portable_math.hpp"
#include "base/words.hpp"
#include "color/color_names.hpp"

namespace ifsrender {

Color parse_color(std::string_view text) {
  std::string word = lowercase(trim(text));
  // A shell takes an unquoted # for a comment, so people leave it out.
  if ((word.size() == 3 || word.size() == 6) &&
      word.find_first_not_of("0123456789abcdef") == std::string::npos)
    word.insert(0, "#");
  if (word.starts_with('#')) {
    std::string digits = word.substr(1);
    if (digits.size() == 3) digits = {word[1], word[1], word[2], word[2], word[3], word[3]};
    std::uint32_t rgb = 0;
    const char* const end = digits.data() + digits.size();
    if (digits.size() != 6 || std::from_chars(digits.data(), end, rgb, 16).ptr != end) {
      fail("{} is not a colour: write #rgb or #rrggbb", quote(text));
    }
    return Color::from_hex(rgb);
  }
  if (word == "transparent") fail("only the background can be transparent");
  std::vector<std::string_view> names = {"transparent"};
  for (const auto& [name, rgb] : css_colors) {
    if (name == word) return Color::from_hex(rgb);
    names.push_back(name);
  }
  fail("unknown colour {}{}", quote(text), did_you_mean(word, names));
}

std::string format_color(Color color) {
  return format_text("#{:02x}{:02x}{:02x}", color.r, color.g, color.b);
}

double srgb_to_linear(double value) {
  return value <= 0.04045 ? value / 12.92 : portable::pow((value + 0.055) / 1.055, 2.4);
}

double linear_to_srgb(double value) {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * portable::pow(value, 1 / 2.4) - 0.055;
}

LinearRgb to_linear(Color color) {
  static const std::array<float, 256> table = [] {
    std::array<float, 256> values{};
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = static_cast<float>(srgb_to_linear(static_cast<double>(i) / 255));
    }
    return values;
  }();
  return {table[color.r], table[color.g], table[color.b]};
}

Color to_color(LinearRgb light) {
  const auto encode = [](double value) {
    return static_cast<std::uint8_t>(std::lround(255 * linear_to_srgb(value)));
  };
  return {encode(light.r), encode(light.g), encode(light.b)};
}

bool is_light(Color color) { return to_linear(color).luminance() > 0.2F; }

}  // namespace ifsrender
