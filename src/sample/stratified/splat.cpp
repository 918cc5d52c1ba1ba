#include "sample/stratified/splat.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>

namespace ifsrender {
namespace {

constexpr std::size_t longest_run = 1024;

Placement place(const Affine& t, const Footprint& footprint, Rows rows, std::size_t stride) {
  constexpr float lowest = std::numeric_limits<float>::lowest();
  constexpr float highest = std::numeric_limits<float>::max();
  const auto narrow = [](double value) {
    return static_cast<float>(std::clamp(value, -1e37, 1e37));
  };
  const int top = footprint.rows.top;
  const auto width = static_cast<float>(footprint.width);
  const auto height = static_cast<float>(footprint.rows.count());
  const auto row_step = static_cast<std::uint32_t>(stride);
  const bool cut_top = footprint.cut_top || rows.top > top;
  const bool cut_bottom = footprint.cut_bottom || rows.bottom < footprint.rows.bottom;
  return {
      .a = narrow(t.a),
      .b = narrow(t.b),
      .c = narrow(t.c),
      .d = narrow(t.d),
      .e = narrow(t.e - footprint.left),
      .f = narrow(t.f - top),
      .last_x = width - 1,
      .last_y = height - 1,
      .xmin = footprint.cut_left ? 0 : lowest,
      .xmax = footprint.cut_right ? width : highest,
      .ymin = cut_top ? static_cast<float>(std::max(rows.top - top, 0)) : lowest,
      .ymax = cut_bottom ? std::min(static_cast<float>(rows.bottom - top), height) : highest,
      .corner = static_cast<std::uint32_t>(top - rows.top) * row_step +
                static_cast<std::uint32_t>(footprint.left),
      .stride = row_step,
  };
}

// The piece's samples are consecutive pool points, from a place that its seed chooses.
template <class Use>
void for_each_run(const Piece& piece, const Pool& pool, Use&& use) {
  auto at = static_cast<std::size_t>(below(pool.size, piece.seed));
  for (std::uint64_t left = piece.samples; left > 0;) {
    const auto count =
        static_cast<std::size_t>(std::min<std::uint64_t>({left, pool.size - at, longest_run}));
    use(Run{&pool.x[at], &pool.y[at], count});
    left -= count;
    at = at + count == pool.size ? 0 : at + count;
  }
}

}  // namespace

template <class Cell>
void splat(const Piece& piece, const Footprint& footprint, const Pool& pool, LinearRgb color,
           const Kernels& kernels, Rows rows, Plane<Cell>& plane) {
  if (!rows.meets(footprint.rows)) return;
  if (footprint.is_one_pixel()) {
    plane.row(footprint.rows.top)[static_cast<std::size_t>(footprint.left)] +=
        hits<Cell>(piece.samples, color);
    return;
  }

  Cell* const cells = plane.row(rows.top).data();
  const Placement placement =
      place(piece.transform * pool.to_state, footprint, rows, plane.stride());
  const bool clipped =
      footprint.is_cut() || footprint.rows.top < rows.top || footprint.rows.bottom > rows.bottom;

  // Increments of the same few counters would each wait for the one before.
  if (!clipped && footprint.width <= 2 && footprint.rows.count() <= 2) {
    const auto add = [&](std::uint32_t offset, std::size_t count) {
      if (count > 0) cells[placement.corner + offset] += hits<Cell>(count, color);
    };
    for_each_run(piece, pool, [&](Run run) {
      const auto [right, lower, both] = kernels.count_quadrants(placement, run);
      add(0, run.count + both - right - lower);
      add(1, right - both);
      add(placement.stride, lower - both);
      add(placement.stride + 1, both);
    });
    return;
  }

  const auto locate = clipped ? kernels.locate_clipped : kernels.locate;
  const Cell hit = hits<Cell>(1, color);
  alignas(64) std::array<std::uint32_t, longest_run + Run::overrun> indices;
  for_each_run(piece, pool, [&](Run run) {
    const std::size_t count = locate(placement, run, indices.data());
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i) cells[indices[i]] += hit;
  });
}

template void splat(const Piece&, const Footprint&, const Pool&, LinearRgb, const Kernels&, Rows,
                    Plane<std::uint32_t>&);
template void splat(const Piece&, const Footprint&, const Pool&, LinearRgb, const Kernels&, Rows,
                    Plane<std::uint64_t>&);
template void splat(const Piece&, const Footprint&, const Pool&, LinearRgb, const Kernels&, Rows,
                    Plane<Tally>&);

}  // namespace ifsrender
