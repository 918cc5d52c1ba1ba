// The stratified sampler's inner loops, compiled once for each SIMD instruction set.
//
// Every set does the same float operations in the same order on each point, so all give the same
// pixels.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace ifsrender {

/// Takes pool points to pixels, counted from the corner of the piece's own footprint.
struct Placement {
  float a, b, c, d, e, f;
  /// Rounding may push a point past the footprint; it is pulled back to this column and row.
  float last_x, last_y;
  /// The clipping kernel drops points outside [xmin, xmax) by [ymin, ymax).
  float xmin, xmax, ymin, ymax;
  /// A pixel's index is corner + row * stride + column, modulo 2^32.
  std::uint32_t corner, stride;
};

/// Consecutive pool points. The kernels read and write up to `overrun` elements past the count.
struct Run {
  static constexpr std::size_t overrun = 64;

  const float* x;
  const float* y;
  std::size_t count;
};

/// How many points fell in the second column, in the second row, and in both.
struct Quadrants {
  std::size_t right = 0;
  std::size_t lower = 0;
  std::size_t both = 0;
};

struct Kernels {
  std::string_view name;
  /// Writes each point's pixel index, and returns how many it wrote.
  std::size_t (*locate)(const Placement&, Run, std::uint32_t* indices);
  std::size_t (*locate_clipped)(const Placement&, Run, std::uint32_t* indices);
  /// For a footprint of at most 2 by 2 pixels.
  Quadrants (*count_quadrants)(const Placement&, Run);
};

/// The sets that this CPU can run, slowest first.
std::span<const Kernels> available_kernels();
/// The set with this name, or the fastest for an empty name. Throws if the CPU lacks it.
const Kernels& choose_kernels(std::string_view name = {});

}  // namespace ifsrender
