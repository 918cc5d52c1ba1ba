#include "sample/stratified/splat.hpp"
#include <algorithm>
#include <limits>
#include <type_traits>
#include <utility>
#include "sample/inked.hpp"

namespace ifsrender {
namespace {

constexpr std::size_t max_counters = 1 << 16;

// Indices count from the corner of `region`, and the clipping kernel drops the points outside it.
inline Placement place(const Affine& t, const Footprint& footprint, const Region& region,
                       std::uint32_t stride) {
  constexpr float lowest = std::numeric_limits<float>::lowest();
  constexpr float highest = std::numeric_limits<float>::max();
  const auto narrow = [](double one, double other) {
    const Pair both = lesser(greater(Pair{one, other}, Pair{-1e37, -1e37}), Pair{1e37, 1e37});
    return std::pair(static_cast<float>(both[0]), static_cast<float>(both[1]));
  };
  const auto [rows, columns] = region;
  const int left = footprint.left;
  const int top = footprint.rows.top;
  const auto [a, b] = narrow(t.a, t.b);
  const auto [c, d] = narrow(t.c, t.d);
  const auto [e, f] = narrow(t.e - left, t.f - top);
  const auto width = static_cast<float>(footprint.width);
  const auto height = static_cast<float>(footprint.rows.count());
  const bool cut_left = footprint.cut_left || columns.left > left;
  const bool cut_right = footprint.cut_right || columns.right < left + footprint.width;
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
      .xmin = cut_left ? static_cast<float>(std::max(columns.left - left, 0)) : lowest,
      .xmax = cut_right ? std::min(static_cast<float>(columns.right - left), width) : highest,
      .ymin = cut_top ? static_cast<float>(std::max(rows.top - top, 0)) : lowest,
      .ymax = cut_bottom ? std::min(static_cast<float>(rows.bottom - top), height) : highest,
      .corner = static_cast<std::uint32_t>(top - rows.top) * stride +
                static_cast<std::uint32_t>(left - columns.left),
      .stride = stride,
  };
}

// The same, but where a leaf is large enough to repay it, this proves that its points cannot stray.
inline Placement place(const Piece& leaf, const Pool& pool, const Footprint& footprint,
                       const Region& region, std::uint32_t stride) {
  constexpr std::uint64_t min_samples = 128;
  Placement p = place(leaf.transform * pool.to_state, footprint, region, stride);
  if (leaf.samples < min_samples) return p;
  const Affine to_footprint = {p.a, p.b, p.c, p.d, p.e, p.f};
  // This is far more than the few roundings of a float can add up to.
  const double error = 1e-5 * (to_footprint.rough_stretch() + std::abs(p.e) + std::abs(p.f) + 1);
  p.may_stray =
      !Box{0, p.last_x + 1.0, 0, p.last_y + 1.0}.contains(to_footprint(pool.extent).padded(error));
  return p;
}

bool is_clipped(const Footprint& footprint, const Region& region) {
  return footprint.is_cut() || !region.contains(footprint.region());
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
Cell& Splatter<Cell>::cell_at(int x, int y) const {
  return cells_[std::int64_t{y - region_.rows.top} * stride_ + (x - region_.columns.left)];
}

// A few cells can be counted in registers. And a tally is slow to add to, so a leaf whose samples
// are likely to share cells is counted first, and its one colour is added once to each cell.
template <class Cell>
bool Splatter<Cell>::is_worth_counters(std::uint64_t samples, std::size_t cells) const {
  constexpr std::uint64_t min_samples = 128;
  constexpr std::uint64_t max_cells_per_sample = 4;
  if (samples < min_samples || samples > UINT32_MAX) return false;
  return cells <= max_few_cells_ || (std::is_same_v<Cell, Tally> && cells <= max_counters &&
                                     cells <= max_cells_per_sample * samples);
}

template <class Cell>
void Splatter<Cell>::add(const Piece& leaf, const Footprint& footprint, const Pool& pool,
                         LinearRgb color) {
  if (!region_.meets(footprint.region())) return;
  if (footprint.is_one_pixel()) {
    cell_at(footprint.left, footprint.rows.top) += hits<Cell>(leaf.samples, color);
    return;
  }
  const bool clipped = is_clipped(footprint, region_);
  const bool is_tiny = !clipped && footprint.width <= 2 && footprint.rows.count() <= 2;
  if (!is_tiny && is_worth_counters(leaf.samples, footprint.region().within(region_).cells()))
    return add_through_counters(leaf, footprint, pool, color);

  const Placement placement = place(leaf, pool, footprint, region_, stride_);
  if (is_tiny) return add_quadrants(leaf, placement, pool, color);
  const auto locate = clipped ? kernels_.locate_clipped : kernels_.locate;
  for_each_run(leaf, pool, longest_run, [&](Run run) {
    waiting_ += locate(placement, run, &indices_[waiting_]);
    if (waiting_ >= longest_run || std::is_same_v<Cell, Tally>) flush(color);
  });
}

template <class Cell>
void Splatter<Cell>::add_quadrants(const Piece& leaf, const Placement& placement, const Pool& pool,
                                   LinearRgb color) {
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
}

template <class Cell>
void Splatter<Cell>::add_through_counters(const Piece& leaf, const Footprint& footprint,
                                          const Pool& pool, LinearRgb color) {
  const Region part = footprint.region().within(region_);
  const auto width = static_cast<std::uint32_t>(part.columns.count());
  const std::size_t cells = part.cells();
  counters_.resize(std::max(counters_.size(), cells + 3));
  std::uint32_t* const counters = counters_.data();

  const Placement placement = place(leaf, pool, footprint, part, width);
  const auto locate = is_clipped(footprint, part) ? kernels_.locate_clipped : kernels_.locate;
  alignas(64) std::array<std::uint32_t, max_few_cell_indices + Run::overrun> indices;
  for_each_run(leaf, pool, max_few_cell_indices, [&](Run run) {
    const std::size_t count = locate(placement, run, indices.data());
    if (cells <= max_few_cells_)
      return kernels_.count_few_cells({indices.data(), count}, cells, counters);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i) ++counters[indices[i]];
  });

  const Cell hit = hits<Cell>(1, color);
  Cell* const corner = &cell_at(part.columns.left, part.rows.top);
  const std::size_t gap = stride_ - width;
  // This divides by the width exactly, for any number below `max_counters`.
  const std::uint64_t reciprocal = (std::uint64_t{1} << 32) / width + 1;
  const auto add_to_cell = [=](std::size_t i, std::uint32_t count) {
    corner[i + (i * reciprocal >> 32) * gap] += hit * count;
    counters[i] = 0;
  };
  if (cells > max_few_cells_)
    return for_each_inked<std::uint32_t>({counters, cells}, kernels_, add_to_cell);
  for (std::size_t i = 0; i < cells; ++i) add_to_cell(i, counters[i]);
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
