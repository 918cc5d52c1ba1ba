// The pen of fine quality.
//
// The picture is counted on a grid several times as fine as its pixels. Each cell then takes the
// sum of the counts under a round pen, is toned, and is averaged with the rest of its pixel. A line
// is therefore as wide as the pen at any slope, and its edges are smooth.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>
#include "model/attractor.hpp"
#include "options/options.hpp"
#include "sample/density.hpp"

namespace ifsrender {

struct Pen {
  Pen() = default;
  /// For standard quality, a pen of one cell on a grid as fine as `supersample`.
  Pen(const Attractor& attractor, const Options& options);

  /// The number of cells along each side of a pixel.
  int fineness = 1;
  /// The pen's diameter, in cells.
  int width = 1;

  /// The cells that it covers.
  int area() const;
  /// The cells at each end of one of its rows that the disc leaves out.
  int inset(int row) const;
};

/// The width in pixels of a dot, or of a line, for either quality.
double pen_width(const Attractor& attractor, const Options& options);

/// Goes down a plane, and gives each row's sums under the pen. A row of the pen is a difference of
/// two running totals, so the time grows with the pen's width and not with its area.
template <class Cell>
class PenSums {
 public:
  /// It starts at row `top`, and refers to the plane. Rows outside the plane are blank.
  PenSums(const Pen& pen, const Plane<Cell>& plane, int top)
      : plane_(plane),
        pen_width_(static_cast<std::size_t>(pen.width)),
        sums_(static_cast<std::size_t>(plane.width())),
        totals_(pen_width_),
        is_inked_(pen_width_),
        next_(top - pen.width / 2) {
    for (int row = 0; row < pen.width; ++row)
      insets_.push_back(static_cast<std::size_t>(pen.inset(row)));
    for (std::size_t row = 1; row < pen_width_; ++row) take_row();
  }

  /// Empty for a row with no ink. It holds until the next call.
  std::span<const Cell> next_row() {
    take_row();
    bool has_any = false;
    for (std::size_t row = 0; row < pen_width_; ++row) {
      const std::size_t slot = (taken_ + row) % pen_width_;
      if (!is_inked_[slot]) continue;
      const Cell* const before = totals_[slot].data() + insets_[row];
      const Cell* const after = totals_[slot].data() + pen_width_ - insets_[row];
      Cell* const sums = sums_.data();
      const std::size_t count = sums_.size();
      if (std::exchange(has_any, true)) {
        for (std::size_t x = 0; x < count; ++x) sums[x] += after[x] - before[x];
      } else {
        for (std::size_t x = 0; x < count; ++x) sums[x] = after[x] - before[x];
      }
    }
    return has_any ? sums_ : std::span<const Cell>();
  }

 private:
  void take_row() {
    const std::size_t slot = taken_++ % pen_width_;
    const int y = next_++;
    const std::span<const Cell> cells =
        plane_.rows().meets({y, y + 1}) ? plane_.row(y) : std::span<const Cell>();
    auto cell = std::ranges::find_if(cells, [](const Cell& own) { return count_of(own) != 0; });
    is_inked_[slot] = cell != cells.end();
    if (cell == cells.end()) return;
    std::vector<Cell>& totals = totals_[slot];
    totals.resize(sums_.size() + pen_width_);
    auto total = std::fill_n(
        totals.begin(), static_cast<std::ptrdiff_t>(pen_width_ / 2 + 1) + (cell - cells.begin()),
        Cell{});
    Cell running{};
    for (; cell != cells.end(); ++cell) *total++ = running += *cell;
    std::fill(total, totals.end(), running);
  }

  const Plane<Cell>& plane_;
  std::size_t pen_width_;
  std::vector<std::size_t> insets_;
  std::vector<Cell> sums_;
  /// A ring of the last rows. Each has the sum of the cells before each place of the pen's left
  /// edge.
  std::vector<std::vector<Cell>> totals_;
  std::vector<bool> is_inked_;
  std::size_t taken_ = 0;
  int next_;
};

}  // namespace ifsrender
