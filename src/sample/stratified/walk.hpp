// Splitting pieces until each is small enough to draw from a pool.
#pragma once

#include <span>
#include <vector>

#include "sample/stratified/footprint.hpp"
#include "sample/stratified/piece.hpp"
#include "sample/stratified/pool.hpp"

namespace ifsrender {

/// Refers to its arguments, which must outlive it. Where the walk stops depends on the piece alone.
class Walk {
 public:
  Walk(const Graph& graph, std::span<const Pool> pools, const Window& window,
       std::uint64_t piece_samples)
      : graph_(graph), pools_(pools), window_(window), piece_samples_(piece_samples) {}

  Footprint footprint(const Piece& piece) const {
    return {piece.transform(pools_[piece.state].box), window_};
  }

  /// Calls `visit` with each leaf under `start`. A piece with at most `grain` samples is also
  /// handed over, to be walked later.
  template <class Visit>
  void for_each_leaf(const Piece& start, std::uint64_t grain, Visit&& visit) const {
    std::vector<Piece> stack;
    const auto take = [&](const Piece& piece) {
      if (piece.samples <= grain || is_leaf(piece)) return visit(piece);
      stack.push_back(piece);
    };
    take(start);
    while (!stack.empty()) {
      const Piece piece = stack.back();
      stack.pop_back();
      const std::size_t first = stack.size();
      piece.split(graph_, take);
      // With the heaviest child left until last, the stack stays short however deep the walk.
      for (std::size_t i = first + 1; i < stack.size(); ++i) {
        if (stack[i].samples > piece.samples / 2) std::swap(stack[first], stack[i]);
      }
    }
  }

 private:
  bool is_leaf(const Piece& piece) const {
    if (piece.samples <= piece_samples_) {
      // A leaf has one colour, so a blend goes on until little of it is in doubt.
      if (piece.unsettled <= 0.125F || piece.samples <= 64) return true;
    } else if (piece.samples <= 32 * graph_.states[piece.state].edges.size() &&
               piece.samples <= pools_[piece.state].size / 2 && piece.unsettled <= 0.125F) {
      // So many maps would split it into crumbs, which are slow to draw.
      return true;
    }
    if (piece.depth >= Piece::deepest) return true;
    const Box box = piece.transform(pools_[piece.state].box);
    if (box.size() >= 1) return false;
    const Footprint reach(box, window_);
    return reach.is_one_pixel() || reach.is_empty();
  }

  const Graph& graph_;
  std::span<const Pool> pools_;
  const Window& window_;
  std::uint64_t piece_samples_;
};

}  // namespace ifsrender
