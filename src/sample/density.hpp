// Hit counts for some rows of a picture.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <variant>
#include <vector>
#include "color/color.hpp"
#include "os/memory.hpp"
#include "os/threads.hpp"
#include "sample/region.hpp"

namespace ifsrender {

/// A pixel's hits with the sum of their colours, in 16-bit linear light. Whole numbers add up to
/// the same in any order.
struct Tally {
  static constexpr float full = 65535;

  std::uint64_t count;
  std::uint64_t r;
  std::uint64_t g;
  std::uint64_t b;

  Tally& operator+=(const Tally& other) {
    return *this = {count + other.count, r + other.r, g + other.g, b + other.b};
  }
  Tally operator*(std::uint64_t times) const {
    return {count * times, r * times, g * times, b * times};
  }
};

inline std::uint64_t count_of(std::uint64_t cell) { return cell; }
inline std::uint64_t count_of(const Tally& cell) { return cell.count; }

/// What `count` hits of one colour add to a cell.
template <class Cell>
Cell hits(std::uint64_t count, [[maybe_unused]] LinearRgb color) {
  if constexpr (std::is_same_v<Cell, Tally>) {
    const auto sum = [count](float channel) {
      return count * (static_cast<std::uint32_t>(channel * (2 * Tally::full) + 1) / 2);
    };
    return {count, sum(color.r), sum(color.g), sum(color.b)};
  } else {
    return static_cast<Cell>(count);
  }
}

template <class CellType>
class Plane {
 public:
  using Cell = CellType;

  Plane(int width, Rows rows, MemoryPool* pool = nullptr) : Plane({0, width}, rows, pool) {}
  Plane(Columns columns, Rows rows, MemoryPool* pool = nullptr)
      : left_(columns.left),
        width_(static_cast<std::size_t>(columns.count())),
        // An odd number of cache lines, or the pixels of a column would fight for one cache set.
        stride_(((width_ + per_line - 1) / per_line | 1) * per_line),
        rows_(rows),
        cells_(stride_ * static_cast<std::size_t>(rows.count()), Fill::zeros, pool) {}

  int width() const { return static_cast<int>(width_); }
  Rows rows() const { return rows_; }
  Columns columns() const { return {left_, left_ + width()}; }
  std::size_t stride() const { return stride_; }
  /// `y` counts from the top of the whole picture. The row starts at the plane's own first column.
  std::span<Cell> row(int y) { return cells_.span().subspan(offset(y), width_); }
  std::span<const Cell> row(int y) const { return cells_.span().subspan(offset(y), width_); }
  std::span<Cell> cells() { return cells_.span(); }
  /// Some rows end to end, with the empty cells that pad them.
  std::span<const Cell> cells(Rows rows) const {
    return cells_.span().subspan(offset(rows.top), offset(rows.bottom) - offset(rows.top));
  }

 private:
  static constexpr std::size_t per_line = 64 / sizeof(Cell);

  std::size_t offset(int y) const { return static_cast<std::size_t>(y - rows_.top) * stride_; }

  int left_;
  std::size_t width_;
  std::size_t stride_;
  Rows rows_;
  Buffer<Cell> cells_;
};

using Density = std::variant<Plane<std::uint32_t>, Plane<std::uint64_t>, Plane<Tally>>;

/// The smallest cells that a picture's samples cannot overflow.
struct DensityLayout {
  Columns columns;
  std::uint64_t samples = 0;
  bool colored = false;

  Density allocate(Rows rows) const;
  std::size_t row_bytes() const;
};

/// Calls `draw(task, density)` for each task below `tasks`, and returns the sum. Each thread draws
/// on a density of its own, so only as many are used as the samples can pay for.
Density accumulate(const DensityLayout& layout, Rows rows, std::size_t tasks,
                   const Threads& threads, const std::function<void(std::size_t, Density&)>& draw);

/// Calls `body(band, worker)` on short bands that cover `rows`; see `Threads::for_each`.
void for_each_band(Rows rows, const Threads& threads,
                   const std::function<void(Rows, std::size_t)>& body);

}  // namespace ifsrender
