// A light meter: which hit counts should be full and middling brightness.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>
#include "render/pen.hpp"
#include "sample/density.hpp"
#include "sample/kernels.hpp"

namespace ifsrender {

/// Counts of any size as small table indices: exact below 2048, and within 0.1% above.
inline std::size_t level_of(std::uint64_t count) {
  if (count < 2048) return count;
  const auto dropped = static_cast<std::size_t>(64 - 11 - std::countl_zero(count));
  return (dropped << 10) + (count >> dropped);
}

/// The least count at a level.
inline std::uint64_t count_at(std::size_t level) {
  return level < 2048 ? level : (1024 + level % 1024) << (level / 1024 - 1);
}

/// The counts that set a picture's exposure. They are percentiles, which a few very bright pixels
/// cannot move, and which scale with the samples and the size.
struct Reading {
  /// Only the brightest few pixels exceed it.
  double white = 1;
  /// The median of the visible pixels.
  double middle = 1;
  /// The picture is of solid shapes in one ink, and a count under white is a pixel partly covered.
  bool is_solid = false;
};

/// How widely the samples are spread over the picture.
enum class Spread { none, few_pixels, wide };

class Meter {
 public:
  void add(const Density& density, Rows rows, const Kernels& kernels = choose_kernels());
  /// Meters the sums under the pen instead of the raw counts.
  void add(const Density& density, Rows rows, const Pen& pen, const Kernels& kernels);
  void add(const Meter& other);

  /// About how many samples it has seen.
  double ink() const;
  Reading read() const;
  /// `share_seen` is the share of the picture's rows that were metered, and `dot_cells` is the area
  /// of one dot.
  Spread spread(std::int64_t pixels, double share_seen, int dot_cells = 1) const;

 private:
  template <class Cell>
  void add_cells(std::span<const Cell> cells, const Kernels& kernels);

  /// How many pixels are at each level; level 0 is not kept up.
  std::vector<std::uint64_t> pixels_;
};

/// The rows to meter. For a large picture they are an eighth of it, so that one drawn in strips is
/// not sampled twice over.
std::vector<Rows> metered_rows(int width, int height);
/// Evenly spaced bands that have an eighth of the rows, unless the rows are too few for that.
std::vector<Rows> sparse_bands(int height);

}  // namespace ifsrender
