#include "image/paper.hpp"
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace ifsrender {
namespace {

// The sRGB curve is nearly straight against the square root of light, so a short table of it
// interpolates to better than 16 bits.
constexpr int curve_steps = 1024;

std::span<const float> srgb_curve() {
  static const std::vector<float> table = [] {
    std::vector<float> values;
    for (int i = 0; i <= curve_steps + 1; ++i) {
      const double root = static_cast<double>(i) / curve_steps;
      values.push_back(static_cast<float>(opaque * linear_to_srgb(root * root) + 0.5));
    }
    return values;
  }();
  return table;
}

std::uint16_t encode(float light, std::span<const float> curve) {
  const float place = std::sqrt(std::clamp(light, 0.0F, 1.0F)) * curve_steps;
  const auto step = static_cast<unsigned>(place);
  return static_cast<std::uint16_t>(curve[step] + (curve[step + 1] - curve[step]) *
                                                      (place - static_cast<float>(step)));
}

}  // namespace

Paper::Paper(std::optional<Color> background)
    : background_(background),
      light_(to_linear(background.value_or(Color{}))),
      lightness_(linear_to_srgb(light_.luminance())),
      curve_(srgb_curve()) {}

Pixel Paper::with(Ink ink) const {
  const auto pixel = [&](LinearRgb light, float alpha) {
    return Pixel{encode(light.r, curve_), encode(light.g, curve_), encode(light.b, curve_),
                 static_cast<std::uint16_t>(std::min(alpha, 1.0F) * opaque)};
  };
  if (background_) return pixel(ink.light + (1 - ink.coverage) * light_, 1);
  // Faint ink keeps its own colour and has a low alpha, so it leaves no dark fringe on white.
  return ink.coverage > 1e-6F ? pixel(1 / ink.coverage * ink.light, ink.coverage + 1e-6F) : Pixel{};
}

double Paper::coverage_for(double tone) const {
  // Viewers lay a transparent picture on its backdrop in sRGB, which is already close to even.
  if (!background_ || tone >= 1) return tone;
  const double paper = light_.luminance();
  const double ink = is_light() ? 0 : 1;
  const double lightness = lightness_ * (1 - tone) + ink * tone;
  return std::clamp((srgb_to_linear(lightness) - paper) / (ink - paper), 0.0, 1.0);
}

}  // namespace ifsrender
