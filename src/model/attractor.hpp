// A system that is known to have an attractor, with all that follows from the system alone.
#pragma once

#include <optional>
#include <utility>
#include "model/bounds.hpp"
#include "model/chain.hpp"
#include "model/contraction.hpp"
#include "model/state_graph.hpp"
#include "model/system.hpp"

namespace ifsrender {

/// A stage of the construction is a finite figure of solid shapes. It has no orbit, so only its
/// graph says where its points are.
struct Stage {
  /// The least share of its points on a unit of area, or of length if it is made of segments.
  double density = 0;
  /// For segments, the mean length of one; otherwise zero.
  double segment_length = 0;
};

/// Read-only once built, so any number of threads may share it.
struct Attractor {
  /// Throws if the system has none.
  explicit Attractor(System source)
      : system(std::move(source)),
        chain(system),
        contraction(require_contraction(system, chain)),
        graph(build_graph(system, chain)),
        bounds(find_bounds(system, chain, graph, contraction)) {}

  System system;
  Chain chain;
  Contraction contraction;
  StateGraph graph;
  Bounds bounds;
  std::optional<Stage> stage;
};

}  // namespace ifsrender
