#include "image/paper.hpp"
#include <algorithm>
#include <array>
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

std::uint16_t encode_alpha(float alpha) {
  return static_cast<std::uint16_t>(std::min(alpha, 1.0F) * opaque);
}

}  // namespace

Paper::Paper(std::optional<Color> background)
    : background_(background),
      light_(to_linear(background.value_or(Color{}))),
      lightness_(linear_to_srgb(light_.luminance())),
      curve_(srgb_curve()) {}

Ink Paper::composite(Ink ink) const {
  if (background_) return {ink.light + (1 - ink.coverage) * light_, 1};
  // Faint ink keeps its own colour and has a low alpha, so it leaves no dark fringe on white.
  return ink.coverage > 1e-6F ? Ink{1 / ink.coverage * ink.light, ink.coverage + 1e-6F} : Ink{};
}

Pixel Paper::with(Ink ink) const {
  const auto [light, alpha] = composite(ink);
  return {encode(light.r, curve_), encode(light.g, curve_), encode(light.b, curve_),
          encode_alpha(alpha)};
}

void Paper::paint(std::span<const Ink> inks, const std::uint32_t* columns, PixelFormat format,
                  std::uint8_t* row, const Kernels& kernels) const {
  constexpr std::size_t batch = 256;
  std::array<float, 3 * batch + Run::overrun> lights;
  std::array<float, batch> alphas;
  std::array<std::int32_t, 3 * batch + Run::overrun> levels;
  for (std::size_t first = 0; first < inks.size(); first += batch) {
    const std::size_t count = std::min(batch, inks.size() - first);
    float* next = lights.data();
    for (std::size_t i = 0; i < count; ++i) {
      const auto [light, alpha] = composite(inks[first + i]);
      for (const float channel : {light.r, light.g, light.b}) *next++ = channel;
      alphas[i] = alpha;
    }
    std::fill_n(next, Run::overrun, 0);
    kernels.look_up_roots({lights.data(), 3 * count}, curve_, levels.data());
    for (std::size_t i = 0; i < count; ++i) {
      const auto level = [&](std::size_t c) {
        return static_cast<std::uint16_t>(levels[3 * i + c]);
      };
      store({level(0), level(1), level(2), encode_alpha(alphas[i])}, format,
            row + columns[first + i] * format.bytes());
    }
  }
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
