// Colours as users write them, and as light that can be mixed.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

namespace ifsrender {

/// An sRGB colour.
struct Color {
  std::uint8_t r = 0;
  std::uint8_t g = 0;
  std::uint8_t b = 0;

  static constexpr Color from_hex(std::uint32_t rgb) {
    return {static_cast<std::uint8_t>(rgb >> 16), static_cast<std::uint8_t>(rgb >> 8),
            static_cast<std::uint8_t>(rgb)};
  }

  friend auto operator<=>(const Color&, const Color&) = default;
};

/// Reads `#rgb` or `#rrggbb`, with or without the `#`, or a CSS name, in any case.
Color parse_color(std::string_view text);
std::string format_color(Color color);

/// Linear light, from 0 to 1 in each channel.
struct LinearRgb {
  float r = 0;
  float g = 0;
  float b = 0;

  float luminance() const { return 0.2126F * r + 0.7152F * g + 0.0722F * b; }
};

inline LinearRgb operator+(LinearRgb p, LinearRgb q) { return {p.r + q.r, p.g + q.g, p.b + q.b}; }
inline LinearRgb operator*(float k, LinearRgb p) { return {k * p.r, k * p.g, k * p.b}; }
inline LinearRgb mix(LinearRgb from, LinearRgb to, float share) {
  return (1 - share) * from + share * to;
}

// The sRGB transfer curve and its inverse, on values from 0 to 1.
double srgb_to_linear(double value);
double linear_to_srgb(double value);

LinearRgb to_linear(Color color);
Color to_color(LinearRgb light);

/// Whether dark ink shows better on this colour than light ink.
bool is_light(Color color);

}  // namespace ifsrender
