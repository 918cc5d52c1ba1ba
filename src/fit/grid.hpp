// A rectangle of values, one for each pixel.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>
#include "options/options.hpp"
#include "sample/region.hpp"

namespace ifsrender::fitting {

inline Region region_of(Size size) { return {{0, size.height}, {0, size.width}}; }

template <class Cell>
class Grid {
 public:
  Grid() = default;
  explicit Grid(Size size, Cell value = {})
      : size_(size), cells_(static_cast<std::size_t>(size.pixels()), value) {}

  Size size() const { return size_; }
  int width() const { return size_.width; }
  int height() const { return size_.height; }
  Region region() const { return region_of(size_); }
  std::size_t count() const { return cells_.size(); }

  bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width() && y < height(); }
  std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(std::ptrdiff_t{y} * width() + x);
  }

  Cell& operator()(int x, int y) { return cells_[index(x, y)]; }
  const Cell& operator()(int x, int y) const { return cells_[index(x, y)]; }
  Cell& operator[](std::size_t i) { return cells_[i]; }
  const Cell& operator[](std::size_t i) const { return cells_[i]; }
  /// Zero outside the grid.
  Cell get(int x, int y) const { return contains(x, y) ? (*this)(x, y) : Cell{}; }

  auto begin() { return cells_.begin(); }
  auto end() { return cells_.end(); }
  auto begin() const { return cells_.begin(); }
  auto end() const { return cells_.end(); }

 private:
  Size size_;
  std::vector<Cell> cells_;
};

/// How strong the ink is at each pixel. Zero means no ink.
using InkGrid = Grid<std::uint8_t>;

/// Calls `visit(x, y)` for each pixel, row by row.
template <class Visit>
void for_each_pixel(const Region& region, Visit&& visit) {
  for (int y = region.rows.top; y < region.rows.bottom; ++y) {
    for (int x = region.columns.left; x < region.columns.right; ++x) visit(x, y);
  }
}

inline Region padded(const Region& region, int margin) {
  return {{region.rows.top - margin, region.rows.bottom + margin},
          {region.columns.left - margin, region.columns.right + margin}};
}

inline Region one_pixel(int x, int y) { return {{y, y + 1}, {x, x + 1}}; }

/// The size of a grid whose cells each pool `factor` by `factor` pixels.
inline Size pooled_size(Size size, int factor) {
  return {(size.width + factor - 1) / factor, (size.height + factor - 1) / factor};
}

/// A cell is 1 if any of its pixels has ink.
inline InkGrid pooled(const InkGrid& ink, int factor) {
  InkGrid cells(pooled_size(ink.size(), factor));
  for_each_pixel(ink.region(), [&](int x, int y) {
    if (ink(x, y) != 0) cells(x / factor, y / factor) = 1;
  });
  return cells;
}

/// A cell is 1 where there is no ink.
inline InkGrid negative_of(InkGrid ink) {
  for (std::uint8_t& cell : ink) cell = cell == 0 ? 1 : 0;
  return ink;
}

template <class Cell>
Grid<Cell> transposed(const Grid<Cell>& grid) {
  Grid<Cell> result({grid.height(), grid.width()});
  for_each_pixel(grid.region(), [&](int x, int y) { result(y, x) = grid(x, y); });
  return result;
}

/// The smallest region that holds all the ink. It has no cells if there is none.
inline Region inked_region(const InkGrid& ink) {
  Region region = {{0, 0}, {0, 0}};
  for_each_pixel(ink.region(), [&](int x, int y) {
    if (ink(x, y) != 0)
      region = region.cells() == 0 ? one_pixel(x, y) : region.joined(one_pixel(x, y));
  });
  return region;
}

}  // namespace ifsrender::fitting
