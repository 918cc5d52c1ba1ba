#include "model/state_graph.hpp"
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include "base/fail.hpp"
#include "base/limits.hpp"

namespace ifsrender {
namespace {

// Repeats of one map would lay the same points in the same place. Their mean colour is exact, since
// light mixes linearly. Their mean index would not be.
std::vector<Edge> merge_repeats(std::vector<Edge> edges) {
  if (edges.size() > limits::maps) return edges;
  std::map<std::pair<std::uint32_t, Affine>, std::size_t> seen;
  std::vector<Edge> merged;
  for (const Edge& edge : edges) {
    const auto [place, is_new] = seen.try_emplace({edge.target, edge.transform}, merged.size());
    if (is_new) {
      merged.push_back(edge);
      continue;
    }
    Edge& first = merged[place->second];
    first.probability += edge.probability;
    const auto share = static_cast<float>(edge.probability / first.probability);
    const float blend = first.blend + share * (edge.blend - first.blend);
    // A copy's colour counts for as much as it tints the points.
    first.color = mix(first.color, edge.color, blend > 0 ? share * (edge.blend / blend) : share);
    first.blend = blend;
  }
  return merged;
}

bool is_identity_loop(const Edge& edge, std::size_t state) {
  return edge.target == state && edge.transform.is_identity();
}

// An orbit takes the loop any number of times before another edge, and each time tints its point.
void fold_tint_into(std::vector<Edge>& others, const Edge& loop) {
  const double p = loop.probability;
  const auto untinted = static_cast<float>((1 - p) / (1 - p * (1 - loop.blend)));
  for (Edge& edge : others) {
    const float blend = 1 - untinted * (1 - edge.blend);
    if (blend > 0) edge.color = mix(edge.color, loop.color, (1 - untinted) / blend);
    edge.blend = blend;
  }
}

class GraphBuilder {
 public:
  GraphBuilder(const System& system, const Chain& chain) : system_(system), chain_(chain) {}

  StateGraph build() && {
    graph_ = graph_of_outlines(system_.outlines);
    add_pasts();

    std::vector<double> drawn = chain_.long_run();
    for (std::size_t i = 0; i < system_.maps.size(); ++i) {
      graph_.drawn_share -= drawn[i] * (1 - system_.maps[i].opacity);
      drawn[i] *= system_.maps[i].opacity;
    }
    std::vector<Edge> last_steps = merged_edges(drawn);
    if (last_steps.empty()) fail("every map in use has opacity 0, so there is nothing to draw");
    graph_.states[StateGraph::root] =
        make_state(placed(std::move(last_steps), system_.final, system_.copies));
    graph_.drawn_share = std::max(graph_.drawn_share, 0.0);
    return std::move(graph_);
  }

 private:
  std::uint32_t next_state() const { return static_cast<std::uint32_t>(graph_.states.size()); }

  // The chance of each part having come just before `map`, by Bayes' rule.
  std::vector<double> past_of(std::size_t map) const {
    std::vector<double> past = chain_.long_run();
    for (std::size_t i = 0; i < past.size(); ++i) past[i] *= chain_.probability(i, map);
    return normalized(past);
  }

  void add_pasts() {
    before_.assign(system_.maps.size(), next_state());
    std::vector<std::vector<double>> pasts;
    bool any_map = false;
    for (std::size_t map = 0; map < system_.maps.size(); ++map) {
      if (chain_.long_run()[map] == 0) continue;
      any_map = true;
      if (!chain_.has_memory()) continue;
      std::vector<double> past = past_of(map);
      const auto same = std::find(pasts.begin(), pasts.end(), past);
      before_[map] += static_cast<std::uint32_t>(same - pasts.begin());
      if (same == pasts.end()) pasts.push_back(std::move(past));
    }
    if (any_map && !chain_.has_memory()) pasts = {chain_.long_run()};
    for (const std::vector<double>& past : pasts) {
      graph_.states.push_back(make_state(merged_edges(past)));
    }
  }

  std::vector<Edge> merged_edges(const std::vector<double>& weights) const {
    std::vector<Edge> result;
    result.reserve(weights.size());
    for (std::size_t part = 0; part < weights.size(); ++part) {
      if (!(weights[part] > 0)) continue;
      const LinearRgb color = system_.part_color(part);
      if (part < system_.maps.size()) {
        result.push_back({system_.maps[part].transform, weights[part], color,
                          system_.maps[part].color_speed, before_[part], system_.part_index(part)});
      } else {
        const Shape& shape = system_.shapes[part - system_.maps.size()];
        result.push_back({shape.transform, weights[part], color, 1,
                          graph_.first_outline + static_cast<std::uint32_t>(shape.outline),
                          shape.color_index});
      }
    }
    return system_.index_palette ? result : merge_repeats(std::move(result));
  }

  const System& system_;
  const Chain& chain_;
  StateGraph graph_;
  /// For each map, the state of the points that it is applied to.
  std::vector<std::uint32_t> before_;
};

}  // namespace

State make_state(std::vector<Edge> edges) {
  std::vector<double> weights;
  weights.reserve(edges.size());
  for (const Edge& edge : edges) weights.push_back(edge.probability);
  weights = normalized(weights);
  for (std::size_t i = 0; i < edges.size(); ++i) edges[i].probability = weights[i];
  return {std::move(edges), DiscreteDistribution(weights)};
}

std::vector<Edge> placed(std::vector<Edge> last_steps, const Affine& final,
                         std::span<const Map> copies) {
  for (Edge& edge : last_steps) edge.transform = final * edge.transform;
  if (copies.empty()) return last_steps;
  std::vector<Edge> edges;
  edges.reserve(copies.size() * last_steps.size());
  for (const Map& copy : copies) {
    const LinearRgb own = to_linear(copy.color.value_or(Color()));
    for (const Edge& step : last_steps) {
      const Affine transform = copy.transform * step.transform;
      const double weight = copy.weight * step.probability;
      edges.push_back(
          copy.color ? Edge{transform, weight, own, 1, step.target, no_index}
                     : Edge{transform, weight, step.color, step.blend, step.target, step.index});
    }
  }
  return edges;
}

StateGraph graph_of_outlines(std::span<const Outline> outlines) {
  StateGraph graph;
  graph.states.resize(1);
  if (outlines.empty()) return graph;
  constexpr std::uint32_t triangle = 1;
  const auto copy = [](double scale, Point offset, std::uint32_t state) {
    return Edge{{scale, 0, 0, scale, offset.x, offset.y}, 1, {}, 0, state};
  };
  graph.states.push_back(
      make_state({copy(0.5, {0, 0}, triangle), copy(-0.5, {0.5, 0.5}, triangle),
                  copy(0.5, {0.5, 0}, triangle), copy(0.5, {0, 0.5}, triangle)}));

  graph.first_outline = triangle + 1;
  for (const Outline& outline : outlines) {
    const auto own = static_cast<std::uint32_t>(graph.states.size());
    std::vector<Edge> parts;
    if (is_segment(outline))
      parts = {copy(0.5, 0.5 * outline[0], own), copy(0.5, 0.5 * outline[1], own)};
    for (const Affine& t : triangles(outline))
      parts.push_back({t, std::abs(t.determinant()), {}, 0, triangle});
    graph.states.push_back(make_state(std::move(parts)));
  }
  return graph;
}

StateGraph build_graph(const System& system, const Chain& chain) {
  return GraphBuilder(system, chain).build();
}

bool has_identity_loop(const StateGraph& graph) {
  for (std::size_t state = StateGraph::root + 1; state < graph.states.size(); ++state) {
    for (const Edge& edge : graph.states[state].edges) {
      if (is_identity_loop(edge, state)) return true;
    }
  }
  return false;
}

// If m = p m + (1 - p) r, then m = r.
StateGraph without_identity_loops(StateGraph graph) {
  for (std::size_t state = StateGraph::root + 1; state < graph.states.size(); ++state) {
    std::vector<Edge> loops;
    std::vector<Edge> others;
    for (const Edge& edge : graph.states[state].edges)
      (is_identity_loop(edge, state) ? loops : others).push_back(edge);
    if (loops.empty() || others.empty()) continue;
    for (const Edge& loop : loops) {
      if (loop.probability < 1) fold_tint_into(others, loop);
    }
    graph.states[state] = make_state(std::move(others));
  }
  return graph;
}

}  // namespace ifsrender
