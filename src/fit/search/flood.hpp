// A quick sketch of an attractor: one of its points in each cell of a grid that it touches.
//
// It starts from the maps' fixed points, and applies every map to every point that is the first in
// its cell. That needs no weights, and finds the faint parts as soon as the dense ones.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>
#include "fit/sensitivity.hpp"

namespace ifsrender::fitting {

class Flood {
 public:
  static constexpr std::int32_t empty = -1;
  /// The grid has at least this many cells around the subject's pixels.
  static constexpr int border = 8;

  /// It gives up on an attractor that fills more than `max_cells`.
  Flood(const Subject& subject, float cell_size, std::size_t max_cells);

  /// Replaces the sketch. Returns false if it gave up.
  bool run(const Maps& maps);

  /// The first `count()` nodes are the ones in the cells. Their ancestors may be among the others.
  std::span<const Node> nodes() const { return nodes_; }
  std::size_t count() const { return count_; }

  int width() const { return cells_.width(); }
  /// The cell's index. A point outside the grid is given to the nearest cell.
  std::size_t cell_of(FloatPoint p) const {
    const auto place = [this](float position, float origin, float last) {
      return static_cast<int>(std::min(std::max(position * per_pixel_ + origin, 0.0F), last));
    };
    return cells_.index(place(p.x, origin_.x, last_.x), place(p.y, origin_.y, last_.y));
  }
  /// The index of a cell's node, or `empty`.
  const std::int32_t& node_in(std::size_t cell) const { return cells_[cell]; }

 private:
  bool add(const Node& node);
  void follow(const FloatMap& map, std::uint32_t index, std::uint32_t from, int patience);

  float per_pixel_;
  /// These two are in cells.
  FloatPoint origin_;
  FloatPoint last_;
  std::size_t max_cells_;
  Grid<std::int32_t> cells_;
  std::vector<Node> nodes_;
  std::size_t count_ = 0;
  /// The next free place for a node that is only an ancestor.
  std::size_t next_ancestor_ = 0;
};

}  // namespace ifsrender::fitting
