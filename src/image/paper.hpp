// Compositing ink over a background, in linear light.
#pragma once

#include <optional>
#include <span>
#include "color/color.hpp"
#include "image/image.hpp"
#include "sample/kernels.hpp"

namespace ifsrender {

/// Ink that covers part of a pixel. The light is premultiplied, so inks can be averaged.
struct Ink {
  LinearRgb light;
  float coverage = 0;

  static Ink of(LinearRgb color, float coverage) { return {coverage * color, coverage}; }
};

inline Ink operator+(Ink p, Ink q) { return {p.light + q.light, p.coverage + q.coverage}; }
inline Ink operator*(float k, Ink p) { return {k * p.light, k * p.coverage}; }

class Paper {
 public:
  /// No colour means a transparent background.
  explicit Paper(std::optional<Color> background);

  /// No ink gives exactly the background.
  Pixel with(Ink ink) const;
  /// Stores `with(inks[i])` as pixel `columns[i]` of the row. It is faster than one at a time.
  void paint(std::span<const Ink> inks, const std::uint32_t* columns, PixelFormat format,
             std::uint8_t* row, const Kernels& kernels) const;
  /// The coverage that looks `tone` of the way, from 0 to 1, between the paper and full ink. The
  /// eye is far keener on a little light amid black than on a little dark amid white.
  double coverage_for(double tone) const;

  bool is_transparent() const { return !background_; }
  bool is_light() const { return background_ && ifsrender::is_light(*background_); }

 private:
  /// The colour that is seen, not premultiplied, and its alpha.
  Ink composite(Ink ink) const;

  std::optional<Color> background_;
  LinearRgb light_;
  /// The background's luminance on the sRGB scale.
  double lightness_;
  std::span<const float> curve_;
};

}  // namespace ifsrender
