// A system backwards in time: each distribution of points as a weighted sum of images of others.
//
// This is a graph-directed system, in the sense of Mauldin and Williams.
// A state is a distribution. An edge says "this share of my points is that map's image of that
// state". Plain maps need one state, whose edges lead back to itself. Transitions need a state for
// each distinct past that a map can have. A shape is a fan of triangles, and a filled triangle is
// four half-size copies of itself, as a segment is two. So whatever walks this graph knows nothing
// of any of them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>
#include "base/discrete_distribution.hpp"
#include "model/chain.hpp"
#include "model/system.hpp"

namespace ifsrender {

struct Edge {
  Affine transform;
  double probability = 0;
  /// The colour of the map or shape that this edge represents.
  LinearRgb color;
  /// The share that `color` has in a blended colour: 1 for a shape, which has no past.
  float blend = 0;
  std::uint32_t target = 0;
  /// For colouring by index, this is blended in place of `color`. It is `no_index` for a copy that
  /// has a colour of its own.
  float index = 0;
};

constexpr float no_index = -1;

struct State {
  std::vector<Edge> edges;
  DiscreteDistribution distribution;
};

struct StateGraph {
  /// The points that are drawn. Its edges are the last step, with the opacities, the final map
  /// and the copies. No edge leads to it.
  static constexpr std::uint32_t root = 0;

  std::vector<State> states;
  /// The share of the orbit's points that are drawn.
  double drawn_share = 1;
  /// The states from here on are those of the system's outlines, in order.
  std::uint32_t first_outline = 0;
};

/// Turns the edges' weights into probabilities.
State make_state(std::vector<Edge> edges);

/// The root's edges: the last steps, moved by the final map and then by each copy. A copy's weight
/// multiplies those of its edges.
std::vector<Edge> placed(std::vector<Edge> last_steps, const Affine& final,
                         std::span<const Map> copies);

/// A graph with an empty root, and the states of these outlines.
StateGraph graph_of_outlines(std::span<const Outline> outlines);

/// Throws if no map is visible.
StateGraph build_graph(const System& system, const Chain& chain);

/// Whether some state has an edge back to itself that moves nothing.
bool has_identity_loop(const StateGraph& graph);

/// The same distributions and mean colours, without those edges.
StateGraph without_identity_loops(StateGraph graph);

}  // namespace ifsrender
