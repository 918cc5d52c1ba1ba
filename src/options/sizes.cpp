#include "options/sizes.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"

namespace ifsrender {

namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 11> named_sizes = {
    {{"480p", "854x480"},
     {"720p", "1280x720"},
     {"1080p", "1920x1080"},
     {"1440p", "2560x1440"},
     {"2160p", "3840x2160"},
     {"a5", "148x210mm"},
     {"a4", "210x297mm"},
     {"a3", "297x420mm"},
     {"a2", "420x594mm"},
     {"letter", "8.5x11in"},
     {"legal", "8.5x14in"}}};

struct Sides {
  /// Zero for one that is left out.
  std::array<double, 2> lengths;
  /// Zero for pixels.
  double units_per_inch;
};

Sides parse_sides(std::string_view text) {
  std::string word = lowercase(trim(text));
  constexpr std::string_view sideways = "-landscape";
  const bool is_sideways = word.ends_with(sideways);
  if (is_sideways) word.resize(word.size() - sideways.size());
  for (const auto& [name, size] : named_sizes) word = word == name ? std::string(size) : word;

  Sides sides = {{},
                 word.ends_with("cm")   ? 2.54
                 : word.ends_with("mm") ? 25.4
                 : word.ends_with("in") ? 1
                                        : 0};
  if (sides.units_per_inch > 0) word.resize(word.size() - 2);
  const std::vector<std::string_view> parts = split(word, "x,");
  if (parts.size() > 2 || (parts.front().empty() && parts.back().empty()) ||
      std::ranges::none_of(word, is_digit) || is_letter(char_at(parts.front(), 0)))
    fail("{} is not a size: write N, WxH, Wx, xH, 1080p, A4, letter or 8x6cm", quote(text));
  for (const std::size_t i : {0U, 1U}) {
    const std::string_view side = i == 0 ? parts.front() : parts.back();
    if (side.empty()) continue;
    sides.lengths[is_sideways ? 1 - i : i] = sides.units_per_inch > 0
                                                 ? parse_number(side, 1e-3, 1e6)
                                                 : parse_int(side, 1, limits::picture_side);
  }
  return sides;
}

}  // namespace

void set_size(Options& options, std::string_view text) {
  const auto [lengths, units_per_inch] = parse_sides(text);
  options.physical_size = units_per_inch > 0 ? trim(text) : "";
  if (units_per_inch == 0)
    options.size = {static_cast<int>(lengths[0]), static_cast<int>(lengths[1])};
}

std::string format_size(const Options& options) {
  const auto [width, height] = options.size;
  if (!options.physical_size.empty()) return options.physical_size;
  return width == 0    ? format_text("x{}", height)
         : height == 0 ? format_text("{}x", width)
                       : format_text("{},{}", width, height);
}

void resolve_physical_size(Options& options) {
  if (options.physical_size.empty()) return;
  const Sides sides = parse_sides(options.physical_size);
  const int dpi = options.dpi.value_or(Options::usual_dpi);
  const auto pixels = [&](double length) {
    const double count =
        length == 0 ? 0 : std::max(1.0, std::round(length / sides.units_per_inch * dpi));
    if (count > limits::picture_side)
      fail("{} at {} dpi is past the limit of {} pixels a side", options.physical_size, dpi,
           limits::picture_side);
    return static_cast<int>(count);
  };
  options.size = {pixels(sides.lengths[0]), pixels(sides.lengths[1])};
  options.dpi = dpi;
  options.physical_size.clear();
  options.was_physical = true;
}

}  // namespace ifsrender
