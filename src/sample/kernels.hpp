// The inner loops, compiled once for each SIMD instruction set.
//
// Every set does the same operations in the same order on each point, so all give the same
// pixels.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include "geometry/geometry.hpp"
#include "model/state_graph.hpp"
#include "sample/fitting_lanes.hpp"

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
  /// False if no point can be pushed past the footprint, which saves a third of the work.
  bool may_stray = true;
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

/// A system whose steps are all independent, with few enough maps to choose among in registers.
struct FewMaps {
  static constexpr std::size_t most = 16;

  std::size_t count = 0;
  /// Map i is taken if 63 random bits exceed `before[i]`, and not the next one. Past the last
  /// map, nothing exceeds it.
  std::array<std::int64_t, most> before = {};
  struct alignas(64) Slot {
    Affine transform;
  };
  std::array<Slot, most> slots = {};
};

/// Independent orbits that take their steps together, one to a SIMD lane.
struct OrbitLanes {
  static constexpr std::size_t count = 8;

  std::array<double, count> x = {};
  std::array<double, count> y = {};
  /// See `Random::counter`.
  std::array<std::uint64_t, count> counter = {};
};

/// Where a step lands, as `Window::to_pixels` gives it after the final map.
struct OrbitView {
  Affine final;
  Box box;
  double width;
  double height;
  /// A point outside is moved to the edge, rather than dropped.
  bool contains_all;
};

/// Each has a value for each lane of each step. The row is -1 for a point that is dropped.
struct OrbitHits {
  std::int32_t* columns;
  std::int32_t* rows;
  /// May be null.
  std::int32_t* parts;
};

/// Paths that grow side by side, as `Path::shrink_to` grows one.
struct PathLanes {
  static constexpr std::size_t count = 64;

  /// A row for each of a to f.
  alignas(64) std::array<std::array<double, count>, 6> coefficients = {};
  std::array<std::uint64_t, count> counter = {};

  Affine transform(std::size_t lane) const {
    const auto& [a, b, c, d, e, f] = coefficients;
    return {a[lane], b[lane], c[lane], d[lane], e[lane], f[lane]};
  }
  void set(std::size_t lane, const Affine& t, std::uint64_t bits) {
    for (std::size_t row = 0; const double value : {t.a, t.b, t.c, t.d, t.e, t.f})
      coefficients[row++][lane] = value;
    counter[lane] = bits;
  }
};

/// The window and the states' boxes, for testing which pieces are visible.
struct FocusView {
  /// The box around a state's points.
  struct Extent {
    Point center;
    Point size;
  };

  std::span<const Extent> states;
  /// In pixels.
  Box window;
  /// A piece that meets the window and is smaller than this counts as inside it.
  double negligible_size = 0;
};

/// A bit for each edge. A child with neither lies outside the window.
struct Places {
  std::uint64_t inside = 0;
  std::uint64_t crossing = 0;
};

/// A system like `FewMaps`, in floats.
struct CloudMaps {
  static constexpr std::size_t most = 8;

  std::size_t count = 0;
  /// Map i is taken if 31 random bits exceed `before[i]`, and not the next one.
  std::array<std::int32_t, most> before = {};
  std::array<std::array<float, most>, 6> coefficients = {};
};

/// Orbits like `OrbitLanes`, in floats.
struct CloudLanes {
  static constexpr std::size_t count = 8;

  std::array<float, count> x = {};
  std::array<float, count> y = {};
  std::array<std::uint32_t, count> counter = {};
};

/// From `first` up to but not including `end`.
struct ByteRange {
  std::size_t first = 0;
  std::size_t end = 0;
};

/// With more, a byte in one lane of a vector could overflow.
constexpr std::size_t max_few_cell_indices = 2048;

struct Kernels {
  std::string_view name;
  /// Writes each point's pixel index, and returns how many it wrote.
  std::size_t (*locate)(const Placement&, Run, std::uint32_t* indices);
  std::size_t (*locate_clipped)(const Placement&, Run, std::uint32_t* indices);
  /// For a footprint of at most 2 by 2 pixels.
  Quadrants (*count_quadrants)(const Placement&, Run);
  /// The most cells for which `count_few_cells` is faster than incrementing them. It may be zero.
  std::size_t (*max_few_cells)();
  /// Increments `counts` at each of the indices, which are below `cells`. It may add zero to the
  /// three counts after those.
  void (*count_few_cells)(std::span<const std::uint32_t> indices, std::size_t cells,
                          std::uint32_t* counts);
  /// Lists the places of the counts that are not zero, and returns how many. It may write
  /// `Run::overrun` elements past them.
  std::size_t (*find_inked)(std::span<const std::uint32_t> counts, std::uint32_t* places);

  /// Finds points' pixels. It reads and writes on to a multiple of `OrbitLanes::count`.
  void (*land)(OrbitView, std::span<const double> xs, const double* ys, OrbitHits);
  void (*step_orbits)(const FewMaps&, const OrbitView&, OrbitLanes&, std::size_t steps, OrbitHits);
  /// Adds an edge to each of the first `used` paths, which are at least one. Returns a bit for each
  /// that now shrinks the plane to `stretch`.
  std::uint64_t (*extend_paths)(const FewMaps&, PathLanes&, std::size_t used, double stretch);
  /// Where a piece's children lie, for 1 to 64 edges.
  Places (*place_children)(const Affine& parent, std::span<const Edge>, const FocusView&);

  /// Writes a point for each lane of each step.
  void (*scatter)(const CloudMaps&, CloudLanes&, std::size_t steps, float* x, float* y);
  /// The bounding box of the points, ignoring NaNs.
  Box (*extent)(Run);

  /// A range outside of which all the bytes are zero. It is empty if they all are.
  ByteRange (*trim_zeros)(std::span<const std::byte>);
  /// These add `after[i] - before[i]` to each sum.
  void (*add_differences_32)(std::span<std::uint32_t> sums, const std::uint32_t* after,
                             const std::uint32_t* before);
  void (*add_differences_64)(std::span<std::uint64_t> sums, const std::uint64_t* after,
                             const std::uint64_t* before);
  /// Clamps each value from 0 to 1, and interpolates in the table at its square root. The table has
  /// even steps from 0 to 1, and one more. It reads and writes up to `Run::overrun` past the count.
  void (*look_up_roots)(std::span<const float> values, std::span<const float> table,
                        std::int32_t* results);

  /// One round of matching for a system in each lane. It adds to each map's equations, and returns
  /// the total cost of the matches.
  GuessLanes (*match_copies)(const Matching&, std::span<const MapLanes>, std::span<EquationLanes>);
  /// The same for one map and a texture. It returns the correlation of the brightness, which is
  /// reduced where the copy leaves the ink.
  GuessLanes (*match_texture)(TextureMatching&, const MapLanes&, EquationLanes&);
  /// How far each point is from the map's copy of the ink, and how far each point's image is from
  /// the ink. The count must be a multiple of `guess_count`.
  void (*distances_to_copy)(const NearestInk&, const Affine&, Run, float* distances);
  void (*distances_of_images)(const NearestInk&, const Affine&, Run, float* distances);
  /// The sum of the amounts by which values exceed their limits, for a multiple of 64 values.
  std::uint64_t (*sum_excess)(std::span<const std::uint8_t> values, const std::uint8_t* limits);
};

/// The sets that this CPU can run, slowest first.
std::span<const Kernels> available_kernels();
/// The set with this name, or the fastest for an empty name. Throws if the CPU lacks it.
const Kernels& choose_kernels(std::string_view name = {});

}  // namespace ifsrender
