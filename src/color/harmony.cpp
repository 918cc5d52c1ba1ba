#include "color/harmony.hpp"
#include <algorithm>
#include "base/portable_math.hpp"

namespace ifsrender {

namespace {

// Björn Ottosson's Oklab, in which equal steps look equal.
LinearRgb from_oklch(double lightness, double chroma, double degrees) {
  const auto [sin, cos] = portable::sincos_degrees(degrees);
  const auto cone = [&, a = chroma * cos, b = chroma * sin](double per_a, double per_b) {
    const double root = lightness + per_a * a + per_b * b;
    return root * root * root;
  };
  const double l = cone(0.3963377774, 0.2158037573);
  const double m = cone(-0.1055613458, -0.0638541728);
  const double s = cone(-0.0894841775, -1.2914855480);
  return {static_cast<float>(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
          static_cast<float>(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
          static_cast<float>(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s)};
}

Color max_vivid(double lightness, double degrees) {
  for (int hundredths = 22;; --hundredths) {
    const LinearRgb light = from_oklch(lightness, hundredths / 100.0, degrees);
    if (std::min({light.r, light.g, light.b}) >= 0 && std::max({light.r, light.g, light.b}) <= 1)
      return to_color(light);
  }
}

}  // namespace

std::vector<Color> harmonious_colors(std::size_t count, Random& random) {
  const double middle = 360 * random.unit();
  const double arc = 80 + 60 * random.unit();
  std::vector<Color> colors;
  for (std::size_t i = 0; i < count; ++i) {
    const double hue =
        middle +
        arc * (count > 1 ? static_cast<double>(i) / static_cast<double>(count - 1) - 0.5 : 0);
    // Yellow is vivid only when it is light, and blue only when it is dark.
    constexpr double yellow = 105;
    colors.push_back(max_vivid(0.745 + 0.125 * portable::sincos_degrees(hue - yellow).cos, hue));
  }
  return colors;
}

}  // namespace ifsrender
