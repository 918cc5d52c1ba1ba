// All three formulas say one thing. Give each chain of k maps the size s1^s (for s <= 1) or
// s1 s2^(s-1), from the singular values of its product. The dimension is the s at which the sum
// over all chains neither grows nor shrinks with k.
//
// Nothing here affects a pixel, so the C library's functions will do.
#include "model/dimension.hpp"
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

namespace ifsrender {
namespace {

// One step of that sum, as a linear operator on functions of a state and a direction. Directions
// matter only for maps that are not similarities.
class Transfer {
 public:
  Transfer(const StateGraph& graph, std::size_t directions)
      : values_(graph.states.size() * directions, 1.0) {
    const double step = std::numbers::pi / static_cast<double>(directions);
    for (std::size_t state = StateGraph::root + 1; state < graph.states.size(); ++state) {
      for (const Edge& edge : graph.states[state].edges) {
        const Affine& m = edge.transform;
        for (std::size_t k = 0; k < directions; ++k) {
          // The graph runs backwards in time, so the matrices act transposed.
          const double angle = (static_cast<double>(k) + 0.5) * step;
          const Point v = Affine{m.a, m.c, m.b, m.d}(Point{std::cos(angle), std::sin(angle)});
          const double place = (std::atan2(v.y, v.x) + 2 * std::numbers::pi) / step - 0.5;
          const auto below = static_cast<std::size_t>(place);
          const std::size_t row = edge.target * directions;
          terms_.push_back({state * directions + k, row + below % directions,
                            row + (below + 1) % directions, place - std::floor(place),
                            directions == 1 ? m.stretch() : length(v), std::abs(m.determinant())});
        }
      }
    }
  }

  /// Whether the sum grows at this exponent, by power iteration.
  bool grows(double s) {
    std::vector<double> sizes;
    sizes.reserve(terms_.size());
    for (const Term& t : terms_) {
      sizes.push_back(s <= 1 ? std::pow(t.stretch, s)
                             : std::pow(t.stretch, 2 - s) * std::pow(t.area, s - 1));
    }
    std::fill(values_.begin(), values_.end(), 1.0);
    const std::size_t rounds = std::clamp<std::size_t>(20'000'000 / terms_.size(), 8, 400);
    double growth = 0;
    for (std::size_t round = 0; round < rounds; ++round) {
      // Adding the old values damps the swing of a periodic chain.
      std::vector<double> next = values_;
      for (std::size_t i = 0; i < terms_.size(); ++i) {
        const Term& t = terms_[i];
        next[t.from] += sizes[i] * std::lerp(values_[t.below], values_[t.above], t.share);
      }
      const double before = *std::max_element(values_.begin(), values_.end());
      const double after = *std::max_element(next.begin(), next.end());
      const double previous = std::exchange(growth, after / before);
      for (std::size_t i = 0; i < next.size(); ++i) values_[i] = next[i] / after;
      if (round > 4 && std::abs(growth - previous) < 1e-12) break;
    }
    return growth > 2;
  }

 private:
  struct Term {
    std::size_t from;
    std::size_t below;
    std::size_t above;
    double share;
    double stretch;
    double area;
  };

  std::vector<Term> terms_;
  std::vector<double> values_;
};

// True when the hulls of each state's copies at most touch, which is enough for the formula to be
// exact.
bool copies_are_apart(const StateGraph& graph) {
  constexpr std::size_t max_work = 200'000'000;
  const std::optional<std::vector<Hull>> hulls = find_hulls(graph);
  if (!hulls) return false;
  std::size_t work = 0;
  for (std::size_t state = StateGraph::root + 1; state < graph.states.size(); ++state) {
    std::vector<std::vector<Point>> copies;
    std::vector<Box> boxes;
    for (const Edge& edge : graph.states[state].edges) {
      std::vector<Point> copy = (*hulls)[edge.target].corners();
      Box box;
      for (Point& corner : copy) box.add(corner = edge.transform(corner));
      for (std::size_t i = 0; i < copies.size(); ++i) {
        if (!box.meets(boxes[i])) continue;
        work += copy.size() * copies[i].size();
        if (work > max_work || overlap(copy, copies[i], 1e-5 * box.size())) return false;
      }
      copies.push_back(std::move(copy));
      boxes.push_back(box);
    }
  }
  return true;
}

}  // namespace

std::optional<Dimension> theoretical_dimension(const Attractor& attractor) {
  if (!attractor.contraction.every_map || !attractor.system.shapes.empty()) return std::nullopt;
  const StateGraph& graph = attractor.graph;
  bool similar = true;
  std::size_t edges = 0;
  for (std::size_t state = StateGraph::root + 1; state < graph.states.size(); ++state) {
    for (const Edge& edge : graph.states[state].edges) {
      similar = similar && edge.transform.is_similarity();
      ++edges;
    }
  }

  Transfer transfer(graph, similar ? 1 : std::clamp<std::size_t>(65536 / edges, 1, 512));
  double low = 0;
  double high = 2;
  while (high - low > 1e-8) {
    const double middle = std::midpoint(low, high);
    (transfer.grows(middle) ? low : high) = middle;
  }
  const std::string_view method = !similar                  ? "affinity"
                                  : graph.states.size() > 2 ? "graph-directed"
                                                            : "similarity";
  // A dimmed map, or a flat final map, may hide the richest part.
  const bool all_shown = graph.drawn_share == 1 && attractor.system.placement().determinant() != 0;
  return Dimension{std::round(low * 1e6) / 1e6, method,
                   !(similar && all_shown && copies_are_apart(graph))};
}

}  // namespace ifsrender
