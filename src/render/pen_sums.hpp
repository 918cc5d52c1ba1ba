// The sums of the counts under the pen, at each cell of a plane.
#pragma once

#include <algorithm>
#include <span>
#include <vector>
#include "render/pen.hpp"
#include "sample/density.hpp"
#include "sample/inked.hpp"

namespace ifsrender {

/// Goes down a plane, a row at a time. A row of the pen is a difference of two running totals, so
/// the time grows with the pen's width and not with its area. Only the inked part of each row is
/// worked on.
template <class Cell>
class PenSums {
 public:
  /// It starts at row `top`, and refers to the plane. Cells outside the plane are blank.
  PenSums(const Pen& pen, const Plane<Cell>& plane, int top, const Kernels& kernels)
      : plane_(plane),
        kernels_(kernels),
        pen_width_(static_cast<std::size_t>(pen.width)),
        sums_(static_cast<std::size_t>(plane.width()) + pen_width_, Fill::anything),
        rows_(pen_width_),
        next_(top - pen.width / 2) {
    for (int row = 0; row < pen.width; ++row)
      insets_.push_back(static_cast<std::size_t>(pen.inset(row)));
    for (std::size_t row = 1; row < pen_width_; ++row) take_row();
  }

  /// The result holds until the next call.
  InkedPart<Cell> next_row() {
    take_row();
    std::size_t first = sums_.span().size();
    std::size_t end = 0;
    for (const Totals& row : rows_) {
      if (row.places == 0) continue;
      first = std::min(first, row.first);
      end = std::max(end, row.first + row.places);
    }
    if (end == 0) return {};

    std::ranges::fill(sums_.span().subspan(first, end - first), Cell{});
    for (std::size_t i = 0; i < pen_width_; ++i) {
      const Totals& row = rows_[(taken_ + i) % pen_width_];
      if (row.places == 0) continue;
      const Cell* const totals = row.totals.span().data();
      add_differences(sums_.span().subspan(row.first, row.places), totals + pen_width_ - insets_[i],
                      totals + insets_[i]);
    }

    // Leave out the places where the pen's centre is beyond the plane.
    const std::size_t margin = (pen_width_ - 1) / 2;
    first = std::max(first, margin);
    end = std::min(end, margin + static_cast<std::size_t>(plane_.width()));
    return {first - margin, sums_.span().subspan(first, end - first)};
  }

 private:
  /// A place of the pen is numbered by the column of its last cell.
  struct Totals {
    /// The places at which the pen may touch this row's ink.
    std::size_t first = 0;
    std::size_t places = 0;
    /// From the first of those places on, the sum of the cells to the left of the pen.
    Buffer<Cell> totals;
  };

  void take_row() {
    Totals& row = rows_[taken_++ % pen_width_];
    const int y = next_++;
    const auto [first, cells] =
        plane_.rows().meets({y, y + 1}) ? inked_part(plane_.row(y), kernels_) : InkedPart<Cell>();
    row.first = first;
    row.places = cells.empty() ? 0 : cells.size() + pen_width_ - 1;
    if (cells.empty()) return;
    if (row.totals.span().empty())
      row.totals = Buffer<Cell>(sums_.span().size() + pen_width_, Fill::anything);
    Cell* total = std::fill_n(row.totals.span().data(), pen_width_, Cell{});
    Cell running{};
    for (const Cell& cell : cells) *total++ = running += cell;
    std::fill_n(total, pen_width_ - 1, running);
  }

  void add_differences(std::span<Cell> sums, const Cell* after, const Cell* before) const {
    if constexpr (std::is_same_v<Cell, std::uint32_t>) {
      kernels_.add_differences_32(sums, after, before);
    } else {
      // A tally is four such words.
      using Word = std::uint64_t;
      kernels_.add_differences_64(
          {reinterpret_cast<Word*>(sums.data()), sums.size_bytes() / sizeof(Word)},
          reinterpret_cast<const Word*>(after), reinterpret_cast<const Word*>(before));
    }
  }

  const Plane<Cell>& plane_;
  const Kernels& kernels_;
  std::size_t pen_width_;
  std::vector<std::size_t> insets_;
  /// For each place of the pen.
  Buffer<Cell> sums_;
  /// A ring of the last rows.
  std::vector<Totals> rows_;
  std::size_t taken_ = 0;
  int next_;
};

}  // namespace ifsrender
