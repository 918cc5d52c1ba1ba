// The data that the kernels of `ifsrender fit` work on. fit/search/registration.hpp and
// fit/texture/alignment.hpp describe the methods.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include "geometry/geometry.hpp"

namespace ifsrender {

/// The kernels improve this many independent guesses at once. No sum crosses from one lane to
/// another, so the width of a CPU's vectors cannot change a result.
constexpr std::size_t guess_count = 16;
using GuessLanes = std::array<float, guess_count>;

/// A guess at one map in each lane.
struct MapLanes {
  GuessLanes a, b, c, d, e, f;

  Affine get(std::size_t lane) const {
    return {a[lane], b[lane], c[lane], d[lane], e[lane], f[lane]};
  }
  void set(std::size_t lane, const Affine& map) {
    a[lane] = static_cast<float>(map.a);
    b[lane] = static_cast<float>(map.b);
    c[lane] = static_cast<float>(map.c);
    d[lane] = static_cast<float>(map.d);
    e[lane] = static_cast<float>(map.e);
    f[lane] = static_cast<float>(map.f);
  }
};

/// The normal equations for a change to one map, in each lane. A point (x, y) whose image should
/// move along a direction (u, v) gives the row (u x, u y, u, v x, v y, v).
struct EquationLanes {
  /// The sums of u u, u v and v v, each times x x, x y, x, y y, y and 1.
  std::array<std::array<GuessLanes, 6>, 3> matrix;
  /// The sums of the row times its residual.
  std::array<GuessLanes, 6> gradient;
  /// The number of goals that are matched to this map.
  GuessLanes matches;
};

struct FloatPoint {
  float x, y;
};

/// The nearest inked pixel to each cell of a grid, as its column plus 65,536 times its row.
struct NearestInk {
  const std::int32_t* cells;
  int width;
  int height;
  float cells_per_pixel;
  /// Where the point (0, 0) is, in pixels from the grid's corner.
  FloatPoint origin;
  /// The grid cannot tell distances below this from zero.
  float slack;
};

/// A point that a copy of the ink should cover.
struct Goal {
  FloatPoint point;
  /// Some other map already comes this close, so a greater distance counts as this one.
  float max_distance;
};

struct Matching {
  NearestInk ink;
  std::span<const Goal> goals;
  /// Points of the ink, whose images should lie in the ink.
  std::span<const FloatPoint> sources;
  /// How much the sources count, against the goals.
  float source_weight;
  /// True if the maps need cover only some of the goals, so that distant ones are ignored.
  bool is_partial;
  /// The distance at which a match starts to count as an outlier.
  GuessLanes scale;
};

/// One cell of a band-passed picture. Both its value and its slopes are in fixed point.
struct Texel {
  static constexpr float value_unit = 1.0F / 256;
  static constexpr float slope_unit = 1.0F / 100;

  /// The value takes the low 12 bits, and each slope 10 more. All three have signs.
  static std::int32_t pack(float value, float slope_x, float slope_y) {
    const auto field = [](float units, int bits) {
      const auto limit = static_cast<float>((1 << (bits - 1)) - 1);
      const auto whole = static_cast<int>(std::floor(std::clamp(units, -limit, limit) + 0.5F));
      return static_cast<std::uint32_t>(whole) & ((1U << bits) - 1);
    };
    return static_cast<std::int32_t>(field(value / value_unit, 12) |
                                     field(slope_x / slope_unit, 10) << 12 |
                                     field(slope_y / slope_unit, 10) << 22);
  }
};

/// A point of the ink, with the band-passed brightness there.
struct TextureSample {
  FloatPoint point;
  float value;
};

struct TextureMatching {
  /// Square bands of packed texels, one after another. A texel outside the ink is zero.
  const std::int32_t* texels;
  int side;
  float cells_per_pixel;
  FloatPoint origin;
  /// Their values have a mean square of 1.
  std::span<const TextureSample> samples;
  /// For each lane: the first texel of its band, and the factor that makes a slope one per pixel.
  std::array<std::int32_t, guess_count> band_start;
  GuessLanes slope_scale;
  /// The root mean square of the values under the samples' images. The kernel updates it.
  GuessLanes contrast;
};

}  // namespace ifsrender
