#include "color/palette.hpp"
#include <algorithm>
#include <array>
#include <cstdint>
#include "base/fail.hpp"
#include "base/words.hpp"

namespace ifsrender {
namespace {

struct NamedPalette {
  std::string_view name;
  /// Up to the first zero.
  std::array<std::uint32_t, 7> stops;
};

// The first six rise in equal steps of Oklab lightness. The next five are five stops each of the
// public-domain (CC0) colour maps of those names from matplotlib.
constexpr std::array<NamedPalette, 18> named_palettes = {{
    {"fern", {0x045639, 0x04823e, 0x47ae2c, 0x94d427, 0xdff671}},
    {"ember", {0x8d0e41, 0xcc2920, 0xe77307, 0xfeaf0e, 0xffed86}},
    {"ocean", {0x2e40a3, 0x0074c3, 0x07a5d5, 0x0fd7ea, 0x95fef1}},
    {"orchid", {0x4931a8, 0x9739cd, 0xe152c9, 0xff98b9, 0xfedbd7}},
    {"gold", {0x813c0b, 0xaa6205, 0xce8c08, 0xf0ba05, 0xfeed8c}},
    {"gray", {0x2e2e2e, 0x5c5c5c, 0x8f8f8f, 0xc5c5c5, 0xffffff}},
    {"viridis", {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725}},
    {"magma", {0x000004, 0x51127c, 0xb73779, 0xfc8961, 0xfcfdbf}},
    {"inferno", {0x000004, 0x57106e, 0xbc3754, 0xf98e09, 0xfcffa4}},
    {"plasma", {0x0d0887, 0x7e03a8, 0xcc4778, 0xf89540, 0xf0f921}},
    {"cividis", {0x00224e, 0x434e6c, 0x7d7c78, 0xbcae6c, 0xfee838}},
    {"sunset", {0x5b2a86, 0xb5367a, 0xf25f5c, 0xffa552, 0xffe3a3}},
    {"ice", {0x27496d, 0x3f7cac, 0x6fb1d6, 0xaddcef, 0xf0fbff}},
    {"rainbow", {0x7a3cff, 0x2f7bff, 0x10c4d9, 0x35d04f, 0xffd91f, 0xff8a1c, 0xff3045}},
    {"aurora", {0x7b2ff7, 0x2f6bff, 0x00d4e0, 0x2cf58c, 0xd8f75a, 0xff7ad9, 0xa63cff}},
    {"peacock", {0x2230d8, 0x008cff, 0x00d8c0, 0x58d838, 0xffd030, 0xe07818, 0x8a28c8}},
    {"autumn", {0x2f8f3c, 0xa6c22e, 0xffd23c, 0xff8c1a, 0xe8361c, 0xb0124c, 0x6c1c8c}},
    {"coral", {0x0a6cff, 0x18d0e0, 0xfff0c0, 0xffb030, 0xff4860, 0xd018a0, 0x5828d0}},
}};

// These wander through the hues, which suits colouring by index.
constexpr std::string_view many_hued_palettes = "rainbow aurora peacock autumn coral";

// Hues of one Oklab lightness, ordered so that neighbours differ most.
constexpr std::array<std::uint32_t, 10> hues = {0xe78c08, 0x5bbe62, 0x52a9fe, 0xf87584, 0xc385ef,
                                                0x08bcbc, 0xbba60a, 0xe977bb, 0x9398ff, 0xf67d51};

}  // namespace

bool Palette::has_faint_ends() const {
  return !name.empty() && !is_listed(name, many_hued_palettes);
}

double Palette::position_for(double share) const {
  const double first = has_faint_ends() ? 0.25 : 0;
  const double last = has_faint_ends() ? 0.9 : 1;
  return first + (last - first) * (is_reversed ? 1 - share : share);
}

LinearRgb Palette::at(double position) const {
  const double scaled = position * static_cast<double>(stops.size() - 1);
  const auto index = static_cast<std::size_t>(scaled);
  return mix(to_linear(stops[index]), to_linear(stops[std::min(index + 1, stops.size() - 1)]),
             static_cast<float>(scaled - static_cast<double>(index)));
}

std::vector<Color> Palette::spread(std::size_t count) const {
  std::vector<Color> colors = stops;
  colors.resize(count);
  if (name.empty() && count <= stops.size()) return colors;
  for (std::size_t i = 0; i < count; ++i) {
    const double share = count > 1 ? static_cast<double>(i) / static_cast<double>(count - 1) : 1;
    colors[i] = to_color(at(position_for(share)));
  }
  return colors;
}

Palette parse_palette(std::string_view text) {
  const std::string word = lowercase(trim(text));
  Palette palette;
  for (const auto& [name, stops] : named_palettes) {
    if (name != word && std::string(name) + "_r" != word) continue;
    palette = {std::string(name), {}, name != word};
    for (const std::uint32_t stop : stops) {
      if (stop != 0) palette.stops.push_back(Color::from_hex(stop));
    }
    return palette;
  }
  try {
    for (const std::string_view part : split(text, ",")) palette.stops.push_back(parse_color(part));
  } catch (const Error&) {
    if (word.find_first_of(",#") != std::string::npos) throw;
    fail("unknown palette {}{}; choose from {}, or list colours", quote(text),
         did_you_mean(word, palette_names()), join(palette_names(), ", "));
  }
  return palette;
}

std::string format_palette(const Palette& palette) {
  if (!palette.name.empty()) return palette.name + (palette.is_reversed ? "_r" : "");
  std::string text;
  for (const Color stop : palette.stops) text += (text.empty() ? "" : ",") + format_color(stop);
  return text;
}

std::vector<std::string_view> palette_names() {
  std::vector<std::string_view> names;
  names.reserve(named_palettes.size());
  for (const NamedPalette& palette : named_palettes) names.push_back(palette.name);
  return names;
}

std::vector<Color> distinct_colors(std::size_t count) {
  std::vector<Color> colors(count);
  for (std::size_t i = 0; i < count; ++i) colors[i] = Color::from_hex(hues[i % hues.size()]);
  return colors;
}

}  // namespace ifsrender
