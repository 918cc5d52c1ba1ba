// The unit of the stratified sampler's work.
#pragma once

#include <cstdint>

#include "base/random.hpp"
#include "model/state_graph.hpp"

namespace ifsrender {

/// Some samples, to be drawn from one state and moved by one transform.
struct Piece {
  /// From the state's coordinates to pixels.
  Affine transform;
  std::uint64_t samples = 0;
  /// A hash of the seed and the edges taken. It is the piece's only source of randomness, so the
  /// order of the work cannot matter.
  std::uint64_t path = 0;
  /// The colour that those edges have settled, and the share that earlier ones are yet to give.
  Light light = {};
  float unsettled = 0;
  std::uint32_t state = Graph::root;
  std::uint32_t depth = 0;

  Piece child(const Graph& graph, std::size_t index, std::uint64_t share) const {
    const Edge& edge = graph.states[state].edges[index];
    const float given = unsettled * edge.blend;
    // Left to dwindle, the share would become a subnormal float, which is very slow.
    const float left = unsettled > 1e-6F ? unsettled - given : 0;
    return {transform * edge.transform,
            share,
            hash(path, index),
            light + given * edge.light,
            left,
            edge.target,
            depth + 1};
  }

  /// Shares the samples among the state's edges, and calls `take` with each child that gets any.
  template <class Take>
  void split(const Graph& graph, Take&& take) const {
    graph.states[state].choice.share(samples, path, [&](std::size_t index, std::uint64_t share) {
      take(child(graph, index, share));
    });
  }

  /// A weight near 1 on a map that barely shrinks would split for ever. Stopping is always right,
  /// only noisier.
  static constexpr std::uint32_t deepest = 1 << 16;
};

}  // namespace ifsrender
