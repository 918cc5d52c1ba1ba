// Cutting the top of the walk into tasks, for threads to share and for strips to skip.
#pragma once

#include <vector>
#include "sample/stratified/focus.hpp"
#include "sample/stratified/walk.hpp"

namespace ifsrender {

/// Some whole families of the focus, or else one piece.
struct Task {
  std::size_t first_family = 0;
  std::size_t end_family = 0;
  /// Its `samples` are the task's in either case.
  Piece piece = {};

  template <class Visit>
  void for_each_leaf(const Focus& focus, const Walk& walk, Visit&& visit) const {
    const auto walk_down = [&](const Piece& top) { walk.for_each_leaf(top, visit); };
    if (first_family == end_family) walk_down(piece);
    for (std::size_t family = first_family; family < end_family; ++family)
      focus.for_each_piece(family, walk_down);
  }
};

/// Tasks with about 1 / `count` of the samples each, or less. However many maps there are, the
/// tasks are no more than a small multiple of `count`.
std::vector<Task> cut_into_tasks(const Focus& focus, const Walk& walk, std::size_t count);

}  // namespace ifsrender
