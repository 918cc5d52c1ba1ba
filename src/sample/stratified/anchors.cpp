#include "sample/stratified/anchors.hpp"

namespace ifsrender {

std::optional<Anchors> Anchors::find(const Attractor& attractor, std::uint64_t seed) {
  Anchors anchors(attractor, seed);
  anchors.grow(2);
  if (anchors.mean_steps() > Path::longest / 4.0) return std::nullopt;
  anchors.grow(32);
  return anchors;
}

void Anchors::grow(std::size_t count) {
  const Graph& graph = attractor_->graph;
  for (std::uint32_t state = Graph::root + 1; state < points_.size(); ++state) {
    for (std::size_t i = points_[state].size(); i < count; ++i) {
      Path path = {{}, state};
      if (!attractor_->bounds.is_one_point(state)) {
        steps_ += path.shrink_to(exact, graph, hash(hash(seed_, state), i));
      }
      ++paths_;
      const std::vector<Point>& members = attractor_->bounds.members;
      const Point p = path.transform(members[path.state]);
      points_[state].push_back(is_in_range(p) ? p : members[state]);
    }
  }
}

}  // namespace ifsrender
