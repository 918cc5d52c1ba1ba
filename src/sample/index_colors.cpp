#include "sample/index_colors.hpp"
#include "base/random.hpp"

namespace ifsrender {
namespace {

// Follows a random path into the past, until the rest of it cannot matter.
float random_index(const StateGraph& graph, std::uint32_t state, Random& random) {
  constexpr int max_steps = 1000;
  float index = 0;
  float unknown = 1;
  for (int step = 0; step < max_steps && unknown > 0.004F; ++step) {
    const State& here = graph.states[state];
    const Edge& edge = here.edges[here.distribution.sample(random.bits())];
    index += unknown * edge.blend * edge.index;
    unknown *= 1 - edge.blend;
    state = edge.target;
  }
  return index + unknown * first_index;
}

}  // namespace

IndexColors::IndexColors(const Palette& palette) : table_(1024) {
  const auto last = static_cast<double>(table_.size() - 1);
  for (std::size_t i = 0; i < table_.size(); ++i)
    table_[i] = palette.at(palette.position_for(static_cast<double>(i) / last));
}

PieceColors::PieceColors(const StateGraph& graph, const Palette& palette)
    : colors_(palette), quantiles_(graph.states.size()) {
  const std::size_t per_quantile = std::clamp<std::size_t>(512 / graph.states.size(), 2, 64);
  std::vector<float> indices(per_quantile * quantile_count);
  for (std::uint32_t state = StateGraph::root + 1; state < graph.states.size(); ++state) {
    Random random(state);
    for (float& index : indices) index = random_index(graph, state, random);
    std::ranges::sort(indices);
    for (std::size_t i = 0; i < indices.size(); ++i)
      quantiles_[state][i / per_quantile] += indices[i] / static_cast<float>(per_quantile);
  }
}

}  // namespace ifsrender
