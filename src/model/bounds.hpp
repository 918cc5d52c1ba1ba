// Finding an attractor's bounding box and convex hull.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>
#include "base/limits.hpp"
#include "geometry/hull.hpp"
#include "model/chain.hpp"
#include "model/contraction.hpp"
#include "model/state_graph.hpp"

namespace ifsrender {

/// False for a point that has overflowed, as it can in a system that contracts only on average.
inline bool is_in_range(Point p) { return std::abs(p.x) + std::abs(p.y) < 4 * limits::magnitude; }

struct Bounds {
  /// The box contains the whole attractor if `whole` is true, and otherwise nearly all of its
  /// points.
  Box box;
  bool whole = false;
  /// A box around each state of the graph. Empty if no finite bounds were found.
  std::vector<Box> states = {};
  /// One point of each state but the root.
  std::vector<Point> members = {};

  bool is_one_point(std::uint32_t state) const {
    return !states.empty() && states[state].size() == 0;
  }
};

Bounds find_bounds(const System& system, const Chain& chain, const StateGraph& graph,
                   const Contraction& contraction);

/// The convex hull of each state but the root, to about one part in a million; none if they grow
/// without end. They also hold every orbit from the `starts`.
std::optional<std::vector<Hull>> find_hulls(const StateGraph& graph,
                                            std::span<const Point> starts = {});

/// The box around an orbit that is just long enough to visit all the visible parts of the
/// attractor.
Box visible_box(const System& system, const Chain& chain);

/// The box around the drawn points, given those hulls.
Box drawn_box(const StateGraph& graph, const std::vector<Hull>& hulls);

}  // namespace ifsrender
