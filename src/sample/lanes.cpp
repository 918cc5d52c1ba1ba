#include "sample/lanes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <tuple>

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

PathShrinker::PathShrinker(const StateGraph& graph, const Kernels& kernels)
    : graph_(graph), kernels_(kernels) {
  if (graph.states.size() == 2)
    maps_ = lay_out(graph.states.back().edges, graph.states.back().distribution);
}

std::uint64_t PathShrinker::shrink_to(double stretch, std::span<Job> jobs) const {
  std::uint64_t steps = 0;
  if (!maps_) {
    for (auto& [path, bits] : jobs)
      steps += static_cast<std::uint64_t>(path.shrink_to(stretch, graph_, bits));
    return steps;
  }
  for (; !jobs.empty(); jobs = jobs.subspan(std::min(jobs.size(), PathLanes::count)))
    steps += shrink_in_lanes(stretch, jobs.first(std::min(jobs.size(), PathLanes::count)));
  return steps;
}

// A path that is finished gives its lane to the last one, so that no vector has idle lanes.
std::uint64_t PathShrinker::shrink_in_lanes(double stretch, std::span<Job> jobs) const {
  PathLanes lanes;
  auto& [a, b, c, d, e, f] = lanes.coefficients;
  std::array<Affine*, PathLanes::count> owners;
  std::size_t used = 0;
  for (auto& [path, bits] : jobs) {
    const Affine& t = path.transform;
    std::tie(a[used], b[used], c[used], d[used], e[used], f[used]) =
        std::tie(t.a, t.b, t.c, t.d, t.e, t.f);
    lanes.counter[used] = bits;
    owners[used] = &path.transform;
    used += t.rough_stretch() > stretch ? 1U : 0U;
  }
  std::uint64_t steps = 0;
  for (int round = 0; round < Path::longest && used > 0; ++round) {
    steps += used;
    for (std::uint64_t finished = kernels_.extend_paths(*maps_, lanes, used, stretch);
         finished != 0;) {
      const auto i = static_cast<std::size_t>(63 - std::countl_zero(finished));
      finished ^= std::uint64_t{1} << i;
      *owners[i] = {a[i], b[i], c[i], d[i], e[i], f[i]};
      owners[i] = owners[--used];
      lanes.counter[i] = lanes.counter[used];
      for (auto& row : lanes.coefficients) row[i] = row[used];
    }
  }
  for (std::size_t i = 0; i < used; ++i) *owners[i] = {a[i], b[i], c[i], d[i], e[i], f[i]};
  return steps;
}

}  // namespace ifsrender
