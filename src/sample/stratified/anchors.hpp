// A few independent points of each state: what pools grow from, and what pieces are probed with.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "model/attractor.hpp"

namespace ifsrender {

/// A chain of edges, and the state that it ends in.
struct Path {
  Affine transform;
  std::uint32_t state = 0;

  /// Follows one random edge further into the past, and returns it.
  const Edge& extend(const Graph& graph, std::uint64_t bits) {
    const State& here = graph.states[state];
    const Edge& edge = here.edges[here.choice.pick(bits)];
    transform = transform * edge.transform;
    state = edge.target;
    return edge;
  }

  /// Extends it until it shrinks the plane to `stretch`, or for `longest` steps. Returns the steps.
  int shrink_to(double stretch, const Graph& graph, std::uint64_t seed) {
    int steps = 0;
    Affine so_far = transform;
    const auto goes_on = [&] { return steps < longest && so_far.rough_stretch() > stretch; };
    while (goes_on()) {
      // While the state stays the same, the CPU can pick edges ahead of the multiplications.
      const State& here = graph.states[state];
      const Edge* edge = nullptr;
      do {
        edge = &here.edges[here.choice.pick(hash(seed, static_cast<std::uint64_t>(steps++)))];
        so_far = so_far * edge->transform;
      } while (edge->target == state && goes_on());
      state = edge->target;
    }
    transform = so_far;
    return steps;
  }

  static constexpr int longest = 1 << 18;
};

class Anchors {
 public:
  /// How far a path must shrink before any point will do for its end: past a float's precision.
  static constexpr double exact = 0x1p-26;

  /// None if the system forgets its past too slowly for such paths to be found.
  static std::optional<Anchors> find(const Attractor& attractor, std::uint64_t seed);

  /// Adds points until each state has `count`.
  void grow(std::size_t count);

  Point pick(std::uint32_t state, std::uint64_t bits) const {
    return points_[state][below(points_[state].size(), bits)];
  }
  const std::vector<Point>& of(std::uint32_t state) const { return points_[state]; }
  /// The mean length of the paths, which measures how slowly the system contracts.
  double mean_steps() const { return steps_ / paths_; }

 private:
  Anchors(const Attractor& attractor, std::uint64_t seed)
      : attractor_(&attractor), seed_(seed), points_(attractor.graph.states.size()) {}

  const Attractor* attractor_;
  std::uint64_t seed_;
  std::vector<std::vector<Point>> points_;
  double steps_ = 0;
  double paths_ = 0;
};

}  // namespace ifsrender
