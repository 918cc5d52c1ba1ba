// Laying a system out for the kernels that work on many orbits or paths at once.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include "base/stop_token.hpp"
#include "model/attractor.hpp"
#include "model/path.hpp"
#include "sample/kernels.hpp"

namespace ifsrender {

/// The maps for orbits in lanes, or nothing unless each step is one random choice among a few maps.
std::optional<FewMaps> few_maps_of(const System& system, const Chain& chain);

/// Shrinks many paths as `Path::shrink_to` would, in SIMD lanes where the state allows it.
/// It refers to the graph and the kernels, which must outlive it.
class PathShrinker {
 public:
  struct Job {
    Path path;
    std::uint64_t bits;
  };

  PathShrinker(const StateGraph& graph, const Kernels& kernels, StopToken stop = {});

  const Kernels& kernels() const { return kernels_; }
  const StopToken& stop() const { return stop_; }

  /// Returns the sum of their steps.
  std::uint64_t shrink_to(double stretch, std::span<Job> jobs) const;

 private:
  std::uint64_t shrink_in_lanes(double stretch, std::span<Job> jobs) const;

  const StateGraph& graph_;
  const Kernels& kernels_;
  StopToken stop_;
  /// Set if the graph has one state besides the root, and that has few edges.
  std::optional<FewMaps> maps_;
};

}  // namespace ifsrender
