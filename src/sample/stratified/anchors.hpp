// Step 1, the anchors: a few independent random points of each state.
//
// Each is the end of a path so long that its start no longer matters. That is slow, so there are
// few. The focus and the plan use them to try out pieces, and the pools grow from them.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>
#include "base/random.hpp"
#include "model/attractor.hpp"
#include "sample/lanes.hpp"

namespace ifsrender {

/// Refers to the attractor, which must outlive it.
class Anchors {
 public:
  /// None if the system forgets its past too slowly for such paths to be found.
  static std::optional<Anchors> find(const Attractor& attractor, std::uint64_t seed,
                                     const Kernels& kernels, const StopToken& stop);

  /// Adds points until each state has `count`.
  void grow(std::size_t count);

  Point pick(std::uint32_t state, std::uint64_t bits) const {
    return points_[state][below(points_[state].size(), bits)];
  }
  const std::vector<Point>& of(std::uint32_t state) const { return points_[state]; }
  const PathShrinker& shrinker() const { return shrinker_; }
  /// The mean length of the paths, which measures how slowly the system contracts.
  double mean_steps() const { return steps_ / paths_; }

 private:
  Anchors(const Attractor& attractor, std::uint64_t seed, const Kernels& kernels,
          const StopToken& stop)
      : attractor_(&attractor),
        shrinker_(attractor.graph, kernels, stop),
        seed_(seed),
        points_(attractor.graph.states.size()) {}

  const Attractor* attractor_;
  PathShrinker shrinker_;
  std::uint64_t seed_;
  std::vector<std::vector<Point>> points_;
  double steps_ = 0;
  double paths_ = 0;
};

}  // namespace ifsrender
