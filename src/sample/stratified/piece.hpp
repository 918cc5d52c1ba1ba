// The unit of the stratified sampler's work. A piece splits into smaller ones, one for each edge of
// its state, and that tree of pieces is what the focus and the walk descend.
#pragma once

#include <cstdint>
#include "base/random.hpp"
#include "model/state_graph.hpp"
#include "sample/stratified/tuning.hpp"

namespace ifsrender {

/// Some samples, to be drawn from one state and moved by one transform.
struct Piece {
  /// From the state's coordinates to pixels.
  Affine transform;
  std::uint64_t samples = 0;
  /// A hash of the user's seed and the edges taken. It is the piece's only source of randomness, so
  /// the order of the work cannot matter.
  std::uint64_t seed = 0;
  /// A point's blended colour is a weighted sum over all the maps in its past. This is the part
  /// from the edges taken so far, and the weight that is left for the earlier ones.
  LinearRgb color = {};
  float unknown_color = 0;
  std::uint32_t state = StateGraph::root;
  std::uint32_t depth = 0;
  /// The known part of the index, which is blended as the colour is.
  float index = 0;

  Piece child(const StateGraph& graph, std::size_t which, std::uint64_t share) const {
    const Edge& edge = graph.states[state].edges[which];
    const float from_edge = unknown_color * edge.blend;
    return {
        .transform = transform * edge.transform,
        .samples = share,
        .seed = hash(seed, which),
        .color = color + from_edge * edge.color,
        .unknown_color = unknown_color > tuning::min_unknown_color ? unknown_color - from_edge : 0,
        .state = edge.target,
        .depth = depth + 1,
        .index = index + from_edge * edge.index};
  }

  /// Shares the samples among the state's edges, and calls `take` with each child that gets any.
  template <class Take>
  void split(const StateGraph& graph, Take&& take) const {
    graph.states[state].distribution.sample_systematic(
        samples, seed,
        [&](std::size_t which, std::uint64_t share) { take(child(graph, which, share)); });
  }
};

}  // namespace ifsrender
