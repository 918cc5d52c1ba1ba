#include "options/dot_size.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"

namespace ifsrender {
namespace {

constexpr double min_dot = 0.25;

constexpr std::array<std::pair<std::string_view, double>, 4> dot_units_per_inch = {
    {{"mm", 25.4}, {"cm", 2.54}, {"pt", 72}, {"in", 1}}};

// One of the two is zero.
struct ScaledDot {
  double inches = 0;
  double share = 0;
};

std::optional<ScaledDot> parse_scaled_dot(std::string_view text) {
  const std::string word = lowercase(trim(text));
  for (const auto& [unit, count] : dot_units_per_inch) {
    if (word.ends_with(unit))
      return ScaledDot{.inches = parse_number(word.substr(0, word.size() - 2), 1e-4, 100) / count};
  }
  // Any number may be written as a percentage, so 25% and more have always been pixels.
  const std::optional<double> share = word.ends_with('%') ? to_number(word) : std::nullopt;
  if (share && *share > 0 && *share < min_dot) return ScaledDot{.share = *share};
  return {};
}

}  // namespace

void set_dot(Options& options, std::string_view text) {
  const bool is_scaled = parse_scaled_dot(text).has_value();
  options.scaled_dot = is_scaled ? lowercase(trim(text)) : "";
  options.dot = is_scaled ? 1 : parse_number(text, min_dot, limits::standard_dot);
}

std::string format_dot(const Options& options) {
  return options.dot && options.scaled_dot.empty() ? format_number(*options.dot)
                                                   : options.scaled_dot;
}

void resolve_dot(Options& options) {
  if (options.scaled_dot.empty() || options.size.pixels() == 0) return;
  const auto [inches, share] = parse_scaled_dot(options.scaled_dot).value_or(ScaledDot());
  const double pixels = inches * options.dpi.value_or(Options::usual_dpi) +
                        share * std::min(options.size.width, options.size.height);
  const int limit = options.is_fine() ? limits::fine_dot : limits::standard_dot;
  if (pixels > limit) {
    fail("a dot of {} is {:.0f} pixels wide in this picture, past the limit of {}",
         options.scaled_dot, pixels, limit);
  }
  options.dot = options.is_fine() ? std::max(pixels, min_dot) : std::max(std::round(pixels), 1.0);
}

}  // namespace ifsrender
