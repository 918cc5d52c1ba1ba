// A random walk along the edges of a state graph, which leads ever further into the past.
#pragma once

#include <cstdint>
#include "base/random.hpp"
#include "model/state_graph.hpp"

namespace ifsrender {

/// Once a path shrinks the plane this much, a double cannot show which point it was applied to.
constexpr double forgotten_in_doubles = 0x1p-56;

/// A chain of edges: the product of their maps, and the state that they lead to.
struct Path {
  Affine transform;
  std::uint32_t state = 0;

  /// Adds random edges for as long as `goes_on(path, last_edge)` holds, and at most `max_steps` of
  /// them. The last edge is null at first. Returns the number of edges added.
  template <class GoesOn>
  int extend_while(const StateGraph& graph, Random& random, int max_steps, GoesOn&& goes_on) {
    Path path = *this;
    int steps = 0;
    for (bool more = goes_on(path, static_cast<const Edge*>(nullptr)); more;) {
      // While the state stays the same, the CPU can pick edges ahead of the multiplications.
      const std::uint32_t from = path.state;
      const State& here = graph.states[from];
      do {
        const Edge& edge = here.edges[here.distribution.sample(random.bits())];
        path = {path.transform * edge.transform, edge.target};
        more = ++steps < max_steps && goes_on(path, &edge);
      } while (more && path.state == from);
    }
    *this = path;
    return steps;
  }

  /// Extends it until it shrinks the plane to `stretch`, or for `longest` steps. Returns the steps.
  int shrink_to(double stretch, const StateGraph& graph, std::uint64_t bits) {
    Random random = Random::from_hash(bits);
    return extend_while(graph, random, longest, [stretch](const Path& path, const Edge*) {
      return path.transform.rough_stretch() > stretch;
    });
  }

  /// The longest path, which takes about a millisecond to follow.
  static constexpr int longest = 1 << 18;
};

}  // namespace ifsrender
