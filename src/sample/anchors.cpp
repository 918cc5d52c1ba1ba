#include "sample/anchors.hpp"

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
      points_[state].push_back(path.transform(attractor_->bounds.members[path.state]));
    }
  }
}

}  // namespace ifsrender
