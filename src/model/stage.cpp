#include "model/stage.hpp"
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include "base/fail.hpp"
#include "base/limits.hpp"

namespace ifsrender {

namespace {

bool is_outline(const Attractor& attractor, std::size_t state) {
  const std::size_t first = attractor.graph.first_outline;
  return state >= first && state < first + attractor.system.outlines.size();
}

class StageBuilder {
 public:
  StageBuilder(const System& system, const Chain& chain, bool keeps)
      : system_(system),
        chain_(chain),
        keeps_(keeps),
        graph_(graph_of_outlines(system.outlines)),
        hulls_(graph_.states.size()),
        sizes_(graph_.states.size()) {
    hulls_[graph_.first_outline - 1].add({{0, 0}, {1, 0}, {0, 1}});
    for (std::size_t i = 0; i < system.outlines.size(); ++i)
      hulls_[graph_.first_outline + i].add(system.outlines[i]);
    // Maps that may follow the same maps are applied to the same figure.
    for (std::size_t map = 0; map < system.maps.size(); ++map) {
      std::vector<bool> before(chain.has_memory() ? system.maps.size() : 0);
      for (std::size_t i = 0; i < before.size(); ++i) before[i] = chain.probability(i, map) > 0;
      const auto same = std::ranges::find(pasts_, before);
      past_of_.push_back(static_cast<std::size_t>(same - pasts_.begin()));
      if (same == pasts_.end()) pasts_.push_back(std::move(before));
    }
  }

  Attractor build(Attractor whole, int rounds) && {
    constexpr std::size_t max_states = 4096;
    constexpr std::size_t max_edges = 1 << 21;
    const std::size_t states = pasts_.size() * static_cast<std::size_t>(rounds);
    if (states > max_states || states * system_.maps.size() > max_edges)
      fail("stage {} of so many maps and rules is past the limit of {} states and {} edges", rounds,
           max_states, max_edges);
    std::vector<std::uint32_t> below;
    for (int round = 0; round < rounds; ++round) {
      std::vector<std::uint32_t> layer;
      for (const std::vector<bool>& allowed : pasts_)
        layer.push_back(add_state(edges(round, allowed, below, false)));
      below = std::move(layer);
    }
    std::vector<Edge> last = edges(rounds, {}, below, true);
    const double size = size_of(last);
    if (!(size > 0) || !std::isfinite(size))
      fail("stage {} is too small or too large for double precision", rounds);
    // The copies are weighed by their size too.
    const Outline& outline = system_.outlines.front();
    std::vector<Map> copies = system_.copies;
    double growth =
        is_segment(outline) ? system_.final.stretch() : std::abs(system_.final.determinant());
    double all_copies = 0;
    for (Map& copy : copies) all_copies += copy.weight = growth_under(copy.transform, outline);
    if (!copies.empty()) growth *= all_copies;
    if (copies.size() * last.size() > limits::copied_parts)
      fail("so many copies of this stage are past the limit of {} shapes", limits::copied_parts);
    graph_.states[StateGraph::root] = make_state(placed(std::move(last), system_.final, copies));

    whole.bounds = bounds_within(whole.bounds.box);
    whole.graph = std::move(graph_);
    whole.system = system_;
    whole.stage = {1 / (size * growth),
                   is_segment(outline) ? size * growth / count_shapes(whole) : 0};
    return whole;
  }

 private:
  static double size_of(const std::vector<Edge>& edges) {
    double sum = 0;
    for (const Edge& edge : edges) sum += edge.probability;
    return sum;
  }

  // Each edge's weight is the area, or the length, of all that it leads to, so the ink is even.
  std::vector<Edge> edges(int round, const std::vector<bool>& allowed,
                          const std::vector<std::uint32_t>& below, bool is_last) const {
    std::vector<Edge> list;
    for (std::size_t i = 0; i < system_.maps.size() && round > 0; ++i) {
      const Map& map = system_.maps[i];
      if (chain_.long_run()[i] == 0 || (!allowed.empty() && !allowed[i]) ||
          (is_last && map.opacity == 0))
        continue;
      const std::uint32_t target = below[past_of_[i]];
      // A shape that is not kept has no colour of its own to pass on.
      const float blend = round == 1 && !keeps_ ? 1 : map.color_speed;
      list.push_back({map.transform,
                      growth_under(map.transform, system_.outlines.front()) * sizes_[target],
                      system_.part_color(i), blend, target, system_.part_index(i)});
    }
    for (const Shape& shape : system_.shapes) {
      if ((keeps_ && shape.stage <= round) || (round == 0 && !keeps_))
        list.push_back({shape.transform, shape.weight, to_linear(shape.color), 1,
                        graph_.first_outline + static_cast<std::uint32_t>(shape.outline),
                        shape.color_index});
    }
    return list;
  }

  // The rules may leave nothing before a map that no orbit takes. No edge leads to that state.
  std::uint32_t add_state(std::vector<Edge> edges) {
    if (!(size_of(edges) > 0)) return graph_.first_outline;
    Hull hull;
    for (const Edge& edge : edges) {
      std::vector<Point> corners = hulls_[edge.target].corners();
      Box box;
      for (Point& corner : corners) box.add(corner = edge.transform(corner));
      if (!(box.magnitude() <= limits::magnitude))
        fail("the stage reaches past the limit of {} on numbers", limits::magnitude);
      hull.add(std::move(corners));
    }
    hulls_.push_back(std::move(hull));
    sizes_.push_back(size_of(edges));
    graph_.states.push_back(make_state(std::move(edges)));
    return static_cast<std::uint32_t>(graph_.states.size() - 1);
  }

  Bounds bounds_within(Box box) const {
    Bounds bounds = {box, true, std::vector<Box>(hulls_.size()), std::vector<Point>(hulls_.size())};
    for (std::size_t state = StateGraph::root + 1; state < hulls_.size(); ++state) {
      for (const Point corner : hulls_[state].corners())
        bounds.states[state].add(bounds.members[state] = corner);
    }
    bounds.box.add(bounds.states[StateGraph::root] = drawn_box(graph_, hulls_));
    return bounds;
  }

  const System& system_;
  const Chain& chain_;
  bool keeps_;
  StateGraph graph_;
  // For each state.
  std::vector<Hull> hulls_;
  std::vector<double> sizes_;
  /// The distinct sets of maps that may come before a map; an empty one allows all.
  std::vector<std::vector<bool>> pasts_;
  std::vector<std::size_t> past_of_;
};

// Each side of a shape becomes an image of one segment.
void replace_shapes_by_sides(System& system) {
  if (is_segment(system.outlines.front())) return;
  std::vector<Shape> sides;
  for (const Shape& shape : system.shapes) {
    const Outline& corners = system.outlines[shape.outline];
    if (sides.size() + corners.size() > limits::copied_parts)
      fail("the outlines are past the limit of {} sides", limits::copied_parts);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Point from = shape.transform(corners[i]);
      const Point along = shape.transform(corners[(i + 1) % corners.size()]) - from;
      sides.push_back({{along.x, -along.y, along.y, along.x, from.x, from.y},
                       length(along),
                       shape.color,
                       0,
                       shape.stage,
                       shape.color_index});
    }
  }
  system.shapes = std::move(sides);
  system.outlines = {{{0, 0}, {1, 0}}};
}

}  // namespace

Outline hull_of(const Attractor& attractor) {
  constexpr std::size_t max_corners = 64;
  Hull hull;
  if (const auto hulls = attractor.bounds.whole ? find_hulls(attractor.graph) : std::nullopt) {
    for (const Hull& own : std::span(*hulls).subspan(StateGraph::root + 1)) hull.add(own.corners());
  } else {
    const auto [xmin, xmax, ymin, ymax] = Attractor(attractor.system.unplaced()).bounds.box;
    hull.add({{xmin, ymin}, {xmax, ymin}, {xmax, ymax}, {xmin, ymax}});
  }
  Outline corners = simplified(hull.corners(), max_corners);
  if (corners.size() < 2) fail("the attractor is only one point, so a stage needs a shape");
  return checked_outline(std::move(corners));
}

System with_shape_kept(System system, const InitialShape& initial) {
  // Weights that follow size ink every stage alike. Where the sizes have no finite sum, the far
  // stages must fade instead.
  constexpr double max_growth = 0.78;
  double growth = 0;
  double weights = 0;
  for (const Map& map : system.maps) {
    growth += map.weight > 0 ? growth_under(map.transform, initial.outline) : 0;
    weights += map.weight;
  }
  system.outlines = {initial.outline};
  system.shapes = {{{}, weights * (1 / std::min(growth, max_growth) - 1), initial.color}};
  return system;
}

Attractor stage_of(Attractor whole, const std::optional<InitialShape>& initial, int rounds,
                   bool is_outlined) {
  System system = whole.system;
  const Chain chain = whole.chain;
  if (initial) {
    system.outlines = {initial->outline};
    system.shapes = {{{}, measure(initial->outline), initial->color}};
    for (const Point corner : initial->outline) whole.bounds.box.add(system.placement()(corner));
    const auto hulls =
        whole.bounds.whole ? find_hulls(whole.graph, initial->outline) : std::nullopt;
    if (hulls) whole.bounds.box.add(drawn_box(whole.graph, *hulls));
  }
  if (is_outlined) replace_shapes_by_sides(system);
  return StageBuilder(system, chain, !initial || initial->is_kept).build(std::move(whole), rounds);
}

double count_shapes(const Attractor& attractor) {
  // A stage's states come after those that they lead to, and a finite tree has only its root.
  const std::vector<State>& states = attractor.graph.states;
  std::vector<double> counts(states.size(), std::numeric_limits<double>::infinity());
  for (std::size_t i = 1; i <= states.size(); ++i) {
    const std::size_t state = i % states.size();
    double sum = 0;
    for (const Edge& edge : states[state].edges) sum += counts[edge.target];
    counts[state] = is_outline(attractor, state) ? 1 : sum;
  }
  return counts[StateGraph::root];
}

std::vector<PlacedShape> list_shapes(const Attractor& attractor) {
  std::vector<PlacedShape> shapes;
  // `unknown` is the share of the blended colour that the edges further down will decide.
  const auto descend = [&](const auto& self, std::uint32_t state, PlacedShape shape,
                           float unknown) -> void {
    if (is_outline(attractor, state)) {
      shape.outline = state - attractor.graph.first_outline;
      return shapes.push_back(shape);
    }
    for (const bool wants_shapes : {true, false}) {
      for (const Edge& edge : attractor.graph.states[state].edges) {
        if (is_outline(attractor, edge.target) != wants_shapes) continue;
        const LinearRgb last = state == StateGraph::root ? edge.color : shape.last_color;
        self(self, edge.target,
             {0, shape.transform * edge.transform, last,
              shape.blended_color + unknown * edge.blend * edge.color,
              shape.index + unknown * edge.blend * edge.index, shape.share * edge.probability,
              shape.depth + (wants_shapes ? 0 : 1)},
             unknown * (1 - edge.blend));
      }
    }
  };
  descend(descend, StateGraph::root, {0, {}, {}, {}, 0, 1}, 1);
  return shapes;
}

}  // namespace ifsrender
