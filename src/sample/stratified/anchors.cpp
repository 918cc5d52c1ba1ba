#include "sample/stratified/anchors.hpp"
#include "model/path.hpp"
#include "sample/stratified/tuning.hpp"

namespace ifsrender {

std::optional<Anchors> Anchors::find(const Attractor& attractor, std::uint64_t seed,
                                     const Kernels& kernels, const StopToken& stop) {
  Anchors anchors(attractor, seed, kernels, stop);
  if (attractor.contraction.exponent >= tuning::quick_exponent ||
      attractor.graph.states.size() > 2) {
    anchors.grow(tuning::trial_anchors);
    if (anchors.mean_steps() > Path::longest / 4.0) return std::nullopt;
  }
  anchors.grow(tuning::min_anchors);
  return anchors;
}

void Anchors::grow(std::size_t count) {
  const std::vector<Point>& members = attractor_->bounds.members;
  std::vector<PathShrinker::Job> jobs;
  for (std::uint32_t state = StateGraph::root + 1; state < points_.size(); ++state) {
    jobs.clear();
    for (std::size_t i = points_[state].size(); i < count; ++i)
      jobs.push_back({{{}, state}, hash(hash(seed_, state), i)});
    if (!attractor_->bounds.is_one_point(state))
      steps_ += static_cast<double>(shrinker_.shrink_to(tuning::forgotten_in_floats, jobs));
    paths_ += static_cast<double>(jobs.size());
    for (const auto& [path, bits] : jobs) {
      const Point p = path.transform(members[path.state]);
      points_[state].push_back(is_in_range(p) ? p : members[state]);
    }
  }
}

}  // namespace ifsrender
