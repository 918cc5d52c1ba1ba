// Step 5, the walk: splitting pieces until each is a leaf, small enough to draw from a pool.
#pragma once

#include <cstdint>
#include <span>
#include <vector>
#include "sample/stratified/footprint.hpp"
#include "sample/stratified/piece.hpp"
#include "sample/stratified/pool.hpp"

namespace ifsrender {

/// Refers to its arguments, which must outlive it. Where the walk stops depends on the piece alone.
class Walk {
 public:
  Walk(const StateGraph& graph, std::span<const Pool> pools, const Window& window,
       std::uint64_t leaf_samples, float max_unknown = tuning::max_unknown_color)
      : graph_(graph),
        pools_(pools),
        window_(window),
        leaf_samples_(leaf_samples),
        max_unknown_color_(max_unknown) {}

  Footprint footprint(const Piece& piece) const {
    return {piece.transform(pools_[piece.state].box), window_};
  }

  const StateGraph& graph() const { return graph_; }

  /// Calls `visit` with each leaf under `start`.
  template <class Visit>
  void for_each_leaf(const Piece& start, Visit&& visit) const {
    std::vector<Piece> stack;
    const auto take = [&](const Piece& piece) {
      if (is_leaf(piece)) return visit(piece);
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

  bool is_leaf(const Piece& piece) const {
    const bool color_is_known = piece.unknown_color <= max_unknown_color_;
    if (piece.samples <= leaf_samples_) {
      if (color_is_known || piece.samples <= tuning::min_blended_samples) return true;
    } else if (color_is_known && would_split_too_finely(piece)) {
      return true;
    }
    if (piece.depth >= tuning::deepest) return true;

    // However many samples it has, a piece inside one pixel can be added there all at once.
    const Box box = piece.transform(pools_[piece.state].box);
    if (box.size() >= 1) return false;
    const Footprint pixels(box, window_);
    return pixels.is_one_pixel() || pixels.is_empty();
  }

 private:
  bool would_split_too_finely(const Piece& piece) const {
    return piece.samples <= tuning::min_child_samples * graph_.states[piece.state].edges.size() &&
           piece.samples <= pools_[piece.state].size / 2;
  }

  const StateGraph& graph_;
  std::span<const Pool> pools_;
  const Window& window_;
  std::uint64_t leaf_samples_;
  float max_unknown_color_;
};

}  // namespace ifsrender
