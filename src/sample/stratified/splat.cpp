#include "sample/stratified/splat.hpp"
#include <algorithm>
#include <limits>
#include <type_traits>
#include <utility>

namespace ifsrender {
namespace {

inline Placement place(const Affine& t, const Footprint& footprint, Rows rows, std::size_t stride) {
  constexpr float lowest = std::numeric_limits<float>::lowest();
  constexpr float highest = std::numeric_limits<float>::max();
  const auto narrow = [](double one, double other) {
    const Pair both = lesser(greater(Pair{one, other}, Pair{-1e37, -1e37}), Pair{1e37, 1e37});
    return std::pair(static_cast<float>(both[0]), static_cast<float>(both[1]));
  };
  const int top = footprint.rows.top;
  const auto [a, b] = narrow(t.a, t.b);
  const auto [c, d] = narrow(t.c, t.d);
  const auto [e, f] = narrow(t.e - footprint.left, t.f - top);
  const auto width = static_cast<float>(footprint.width);
  const auto height = static_cast<float>(footprint.rows.count());
  const auto row_step = static_cast<std::uint32_t>(stride);
  const bool cut_top = footprint.cut_top || rows.top > top;
  const bool cut_bottom = footprint.cut_bottom || rows.bottom < footprint.rows.bottom;
  return {
      .a = a,
      .b = b,
      .c = c,
      .d = d,
      .e = e,
      .f = f,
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
void for_each_run(const Piece& piece, const Pool& pool, std::size_t longest_run, Use&& use) {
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
void Splatter<Cell>::add(const Piece& leaf, const Footprint& footprint, const Pool& pool,
                         LinearRgb color) {
  if (!rows_.meets(footprint.rows)) return;
  if (footprint.is_one_pixel()) {
    cells_[static_cast<std::size_t>(footprint.rows.top - rows_.top) * stride_ +
           static_cast<std::size_t>(footprint.left)] += hits<Cell>(leaf.samples, color);
    return;
  }

  const Placement placement = place(leaf.transform * pool.to_state, footprint, rows_, stride_);
  const bool clipped =
      footprint.is_cut() || footprint.rows.top < rows_.top || footprint.rows.bottom > rows_.bottom;

  // Increments of the same few counters would each wait for the one before.
  if (!clipped && footprint.width <= 2 && footprint.rows.count() <= 2) {
    const auto count_in = [&](std::uint32_t offset, std::size_t count) {
      if (count > 0) cells_[placement.corner + offset] += hits<Cell>(count, color);
    };
    for_each_run(leaf, pool, longest_run, [&](Run run) {
      const auto [right, lower, both] = kernels_.count_quadrants(placement, run);
      count_in(0, run.count + both - right - lower);
      count_in(1, right - both);
      count_in(placement.stride, lower - both);
      count_in(placement.stride + 1, both);
    });
    return;
  }

  const auto locate = clipped ? kernels_.locate_clipped : kernels_.locate;
  for_each_run(leaf, pool, longest_run, [&](Run run) {
    waiting_ += locate(placement, run, &indices_[waiting_]);
    if (waiting_ >= longest_run || std::is_same_v<Cell, Tally>) flush(color);
  });
}

template <class Cell>
void Splatter<Cell>::flush(LinearRgb color) {
  const Cell hit = hits<Cell>(1, color);
  Cell* const cells = cells_;
  const std::size_t count = std::exchange(waiting_, 0);
#pragma GCC unroll 8
  for (std::size_t i = 0; i < count; ++i) cells[indices_[i]] += hit;
}

template class Splatter<std::uint32_t>;
template class Splatter<std::uint64_t>;
template class Splatter<Tally>;

}  // namespace ifsrender
