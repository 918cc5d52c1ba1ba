#include "sample/lanes.hpp"

#include <algorithm>
#include <tuple>

#include "model/orbit.hpp"

namespace ifsrender {
namespace {

template <class Parts>
std::optional<FewMaps> lay_out(const Parts& parts, const DiscreteDistribution& distribution) {
  if (parts.size() > FewMaps::most) return std::nullopt;
  FewMaps maps = {parts.size()};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) maps.before[i] = static_cast<std::int64_t>(distribution.ends()[i - 1] - 1);
    const auto [a, b, c, d, e, f] = parts[i].transform;
    for (std::size_t row = 0; const double value : {a, b, c, d, e, f})
      maps.coefficients[row++][i] = value;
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
  PathLanes lanes;
  auto& [a, b, c, d, e, f] = lanes.coefficients;
  while (!jobs.empty()) {
    const std::size_t used = std::min(jobs.size(), PathLanes::count);
    for (std::size_t i = 0; i < used; ++i) {
      const Affine& t = jobs[i].path.transform;
      std::tie(a[i], b[i], c[i], d[i], e[i], f[i]) = std::tie(t.a, t.b, t.c, t.d, t.e, t.f);
      lanes.counter[i] = jobs[i].bits;
    }
    steps += kernels_.shrink_paths(*maps_, lanes, used, stretch, Path::longest);
    for (std::size_t i = 0; i < used; ++i)
      jobs[i].path.transform = {a[i], b[i], c[i], d[i], e[i], f[i]};
    jobs = jobs.subspan(used);
  }
  return steps;
}

}  // namespace ifsrender
