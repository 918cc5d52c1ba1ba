#include "import/palette_reader.hpp"
#include <algorithm>
#include <array>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "preset/document.hpp"

namespace ifsrender {
namespace {

// A comment starts with # too, but a colour's first word is all hex digits.
bool is_palette_comment(std::string_view line) {
  if (line.starts_with(';') || line.starts_with("//")) return true;
  if (!line.starts_with('#')) return false;
  const std::string_view word = line.substr(1, line.find_first_of(" \t,;") - 1);
  return !(is_digit(char_at(word, 0)) ||
           (!word.empty() &&
            word.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos));
}

bool is_gimp_header(std::string_view line) {
  return line.starts_with("GIMP Palette") || line.starts_with("Name:") ||
         line.starts_with("Columns:") || line.starts_with("Channels:");
}

bool is_level(std::string_view word) {
  return word.size() != 6 && word.find_first_not_of("0123456789.-") == std::string_view::npos;
}

Color color_of_levels(const std::vector<std::string_view>& words) {
  std::array<std::uint8_t, 3> levels = {};
  if (words.size() < levels.size()) fail("expected three levels, for red, green and blue");
  for (std::size_t i = 0; i < levels.size(); ++i)
    levels[i] = static_cast<std::uint8_t>(parse_whole(words[i], 0, 255));
  return {levels[0], levels[1], levels[2]};
}

void read_palette_line(std::string_view line, bool is_gimp, std::vector<Color>& colors) {
  if (line.empty() || is_palette_comment(line)) return;
  if (is_gimp && (is_gimp_header(line) || line.starts_with('#'))) return;
  const std::vector<std::string_view> words = tokens(line.substr(0, line.find(';')), " \t,\"'[]");
  if (!words.empty() && is_level(words[0])) {
    colors.push_back(color_of_levels(words));
  } else {
    for (const std::string_view word : words) colors.push_back(parse_color(word));
  }
  if (colors.size() > limits::palette_colors)
    fail("the palette is past the limit of {} colours", limits::palette_colors);
}

}  // namespace

std::vector<Color> read_palette(std::string_view bytes, const std::string& origin) {
  const std::string text = in_context(origin, [&] { return decode_text(bytes); });
  const bool is_gimp = trim(text).starts_with("GIMP Palette");
  std::vector<Color> colors;
  int number = 0;
  for (const std::string_view line : split(text, "\n")) {
    in_context(format_place(origin, {++number}),
               [&] { read_palette_line(trim(line), is_gimp, colors); });
  }
  if (colors.empty()) fail("{}: there are no colours in this palette", origin);
  return colors;
}

}  // namespace ifsrender
