#include "sample/stratified/anchors.hpp"

#include "model/path.hpp"
#include "sample/stratified/tuning.hpp"

namespace ifsrender {

std::optional<Anchors> Anchors::find(const Attractor& attractor, std::uint64_t seed) {
  Anchors anchors(attractor, seed);
  anchors.grow(tuning::trial_anchors);
  if (anchors.mean_steps() > Path::longest / 4.0) return std::nullopt;
  anchors.grow(tuning::least_anchors);
  return anchors;
}

void Anchors::grow(std::size_t count) {
  const StateGraph& graph = attractor_->graph;
  for (std::uint32_t state = StateGraph::root + 1; state < points_.size(); ++state) {
    for (std::size_t i = points_[state].size(); i < count; ++i) {
      Path path = {{}, state};
      if (!attractor_->bounds.is_one_point(state)) {
        steps_ += path.shrink_to(tuning::forgotten_in_floats, graph, hash(hash(seed_, state), i));
      }
      ++paths_;
      const std::vector<Point>& members = attractor_->bounds.members;
      const Point p = path.transform(members[path.state]);
      points_[state].push_back(is_in_range(p) ? p : members[state]);
    }
  }
}

}  // namespace ifsrender
