#include "sample/lanes.hpp"
#include <array>
#include <bit>
#include <limits>
#include "model/orbit.hpp"

namespace ifsrender {
namespace {

template <class Parts>
std::optional<FewMaps> lay_out(const Parts& parts, const DiscreteDistribution& distribution) {
  if (parts.size() > FewMaps::most) return std::nullopt;
  FewMaps maps = {parts.size()};
  maps.before.fill(std::numeric_limits<std::int64_t>::max());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) maps.before[i] = static_cast<std::int64_t>(distribution.ends()[i - 1] - 1);
    maps.slots[i].transform = parts[i].transform;
  }
  return maps;
}

}  // namespace

std::optional<FewMaps> few_maps_of(const System& system, const Chain& chain) {
  if (!has_plain_steps(system, chain)) return std::nullopt;
  return lay_out(system.maps, chain.after(0));
}

PathShrinker::PathShrinker(const StateGraph& graph, const Kernels& kernels, StopToken stop)
    : graph_(graph), kernels_(kernels), stop_(std::move(stop)) {
  if (graph.states.size() == 2)
    maps_ = lay_out(graph.states.back().edges, graph.states.back().distribution);
}

std::uint64_t PathShrinker::shrink_to(double stretch, std::span<Job> jobs) const {
  if (maps_) return shrink_in_lanes(stretch, jobs);
  std::uint64_t steps = 0;
  for (auto& [path, bits] : jobs) {
    stop_.check();
    steps += static_cast<std::uint64_t>(path.shrink_to(stretch, graph_, bits));
  }
  return steps;
}

// A path that is finished gives its lane to the next job, or else to the last lane's path, so that
// no vector has idle lanes.
std::uint64_t PathShrinker::shrink_in_lanes(double stretch, std::span<Job> jobs) const {
  struct LaneJob {
    Affine* transform;
    std::uint64_t last_round;
  };
  PathLanes lanes;
  std::array<LaneJob, PathLanes::count> lane_jobs;
  std::uint64_t round = 0;
  auto next = jobs.begin();
  const auto admit = [&](std::size_t lane) {
    while (next != jobs.end() && !(next->path.transform.rough_stretch() > stretch)) ++next;
    if (next == jobs.end()) return false;
    lanes.set(lane, next->path.transform, next->bits);
    lane_jobs[lane] = {&next++->path.transform, round + Path::longest};
    return true;
  };

  std::size_t used = 0;
  while (used < PathLanes::count && admit(used)) ++used;
  std::uint64_t steps = 0;
  while (used > 0) {
    if (round % 1024 == 0) stop_.check();
    steps += used;
    std::uint64_t finished = kernels_.extend_paths(*maps_, lanes, used, stretch);
    if (++round >= Path::longest) {
      for (std::size_t lane = 0; lane < used; ++lane)
        finished |= std::uint64_t{lane_jobs[lane].last_round == round} << lane;
    }
    while (finished != 0) {
      const auto lane = static_cast<std::size_t>(63 - std::countl_zero(finished));
      finished ^= std::uint64_t{1} << lane;
      *lane_jobs[lane].transform = lanes.transform(lane);
      if (admit(lane)) continue;
      lane_jobs[lane] = lane_jobs[--used];
      lanes.set(lane, lanes.transform(used), lanes.counter[used]);
    }
  }
  return steps;
}

}  // namespace ifsrender
