#include "model/bounds.hpp"
#include <algorithm>
#include <limits>
#include <utility>
#include "base/fail.hpp"
#include "geometry/trimmed_box.hpp"
#include "model/orbit.hpp"
#include "model/path.hpp"

namespace ifsrender {
namespace {

[[noreturn]] void refuse_magnitude() {
  fail("the attractor reaches past the limit of {} on numbers", limits::magnitude);
}

// One point of a state: the fixed point of a random path back to it, or the end of a long one.
Point point_of(const StateGraph& graph, std::uint32_t state) {
  constexpr int max_steps = 1 << 16;
  Random random(state);
  Path path = {{}, state};
  std::optional<Point> fixed;
  path.extend_while(graph, random, max_steps, [&](const Path& so_far, const Edge*) {
    if (so_far.state == state) fixed = so_far.transform.attracting_point();
    return !fixed && so_far.transform.rough_stretch() > forgotten_in_doubles;
  });
  return fixed.value_or(path.transform(Point{}));
}

// Grows each state's hull around the images of the others' corners, until no image falls outside.
// Every corner is a true point of the attractor, so the hulls close in from the inside.
class HullSearch {
 public:
  HullSearch(const StateGraph& graph, std::span<const Point> starts)
      : graph_(graph), hulls_(graph.states.size()), fresh_(graph.states.size()) {
    for (std::uint32_t state = StateGraph::root + 1; state < graph.states.size(); ++state) {
      std::vector<Point> seeds = {point_of(graph, state)};
      seeds.insert(seeds.end(), starts.begin(), starts.end());
      // A map's fixed point would otherwise be crept up to, step by step.
      for (const Edge& edge : graph.states[state].edges) {
        if (edge.target != state) continue;
        if (const auto fixed = edge.transform.attracting_point()) seeds.push_back(*fixed);
      }
      for (const Point p : seeds) extent_.add(p);
      fresh_[state] = hulls_[state].add(std::move(seeds));
    }
  }

  /// False if the hulls outgrow `max_size`, or are still growing after a few tenths of a second.
  bool run(double max_size) {
    // A polygon's every vertex must be tried under its every map.
    const std::size_t edges = graph_.states.back().edges.size();
    const std::size_t max_work = (1 << 20) + 2 * edges * edges;
    while (std::any_of(fresh_.begin(), fresh_.end(), [](const auto& p) { return !p.empty(); })) {
      const std::vector<std::vector<Point>> sources = std::exchange(fresh_, {});
      fresh_.resize(sources.size());
      for (std::size_t state = StateGraph::root + 1; state < sources.size(); ++state) {
        fresh_[state] = grow(state, sources);
        if (work_ > max_work || !(extent_.size() <= max_size)) return false;
      }
    }
    return true;
  }

  /// A search that has run is good to a millionth of the attractor's size, which says nothing of
  /// the short side of a thin one. This goes on until each axis of `drawn`, the box after the
  /// `final` map, is good to a millionth of its own length.
  bool refine(const Box& drawn, const Affine& final) {
    const auto finest = [&](double to_x, double to_y) {
      const double infinite = std::numeric_limits<double>::infinity();
      const auto needed = [&](double length, double factor) {
        return length > 0 && factor != 0 ? length / std::abs(factor) : infinite;
      };
      return std::min(needed(drawn.width(), to_x), needed(drawn.height(), to_y));
    };
    finest_ = {finest(final.a, final.c), finest(final.b, final.d)};
    for (std::size_t state = StateGraph::root + 1; state < hulls_.size(); ++state)
      fresh_[state] = hulls_[state].corners();
    work_ = 0;
    return run(limits::magnitude);
  }

  const std::vector<Hull>& hulls() const& { return hulls_; }
  std::vector<Hull> hulls() && { return std::move(hulls_); }

 private:
  static double tolerance_for(double length, double magnitude) {
    return 1e-7 * length + 1e-15 * magnitude;
  }

  Point tolerance_now() const {
    if (!finest_) return tolerance_for(extent_.size(), extent_.magnitude()) * Point{1, 1};
    return {
        tolerance_for(std::min(extent_.width(), finest_->x), std::max(-extent_.xmin, extent_.xmax)),
        tolerance_for(std::min(extent_.height(), finest_->y),
                      std::max(-extent_.ymin, extent_.ymax))};
  }

  std::vector<Point> grow(std::size_t state, const std::vector<std::vector<Point>>& sources) {
    const Point tolerance = tolerance_now();
    std::vector<Point> outside;
    outside.reserve(2 * sources[state].size());
    for (const Edge& edge : graph_.states[state].edges) {
      const std::vector<Point>& corners = sources[edge.target];
      images_.resize(corners.size());
      std::ranges::transform(corners, images_.begin(), edge.transform);
      hulls_[state].keep_outside(images_, tolerance);
      outside.insert(outside.end(), images_.begin(), images_.end());
      work_ += 1 + corners.size();
    }
    if (outside.empty()) return {};
    for (const Point p : outside) extent_.add(p);
    work_ += hulls_[state].size() + 4 * outside.size();
    return hulls_[state].add(std::move(outside));
  }

  const StateGraph& graph_;
  std::vector<Hull> hulls_;
  std::vector<std::vector<Point>> fresh_;
  /// A buffer that `grow` reuses.
  std::vector<Point> images_;
  Box extent_;
  /// While refining: the shortest length in each axis that the picture can fill.
  std::optional<Point> finest_;
  std::size_t work_ = 0;
};

std::vector<Box> boxes_of(const StateGraph& graph, const std::vector<Hull>& hulls) {
  std::vector<Box> boxes(hulls.size());
  for (std::size_t state = 0; state < hulls.size(); ++state) {
    for (const Point corner : hulls[state].corners()) boxes[state].add(corner);
  }
  boxes[StateGraph::root] = drawn_box(graph, hulls);
  return boxes;
}

// The boxes of a search that has finished. A refined search moves their last digits, and with them
// the pixels, so it counts only where it shows that they were too small.
std::vector<Box> checked_boxes(const System& system, const StateGraph& graph, HullSearch& search) {
  constexpr double thin = 1e-2;
  constexpr double visible = 1e-3;
  std::vector<Box> boxes = boxes_of(graph, search.hulls());
  const Box drawn = boxes[StateGraph::root];
  const double rough_size = boxes.back().size() * system.placement().stretch();
  if (!system.shapes.empty() || std::min(drawn.width(), drawn.height()) >= thin * rough_size)
    return boxes;

  search.refine(drawn, system.placement());
  std::vector<Box> refined = boxes_of(graph, search.hulls());
  const Box& wider = refined[StateGraph::root];
  const bool grew = drawn.width() < (1 - visible) * wider.width() ||
                    drawn.height() < (1 - visible) * wider.height();
  return grew ? refined : boxes;
}

Box ink_box(const System& system, const Chain& chain, const StateGraph& graph, double exponent) {
  constexpr std::size_t points = 8192;
  // Steps close together in a slow system are nearly the same point.
  const auto stride = static_cast<std::size_t>(std::clamp(-0.1 / exponent, 1.0, 32.0));
  Box box;
  for (const Chain::Group& group : chain.groups()) {
    Orbit orbit(system, chain, 0, std::nullopt, group.first_part);
    const std::size_t wanted = std::max<std::size_t>(points / chain.groups().size(), 1024);
    const double tries = static_cast<double>(wanted) / std::max(graph.drawn_share, 0.01);
    const std::vector<Point> drawn = orbit.drawn_points(static_cast<std::size_t>(tries), stride);
    if (drawn.empty()) continue;
    const std::optional<Box> body = trimmed_box(drawn);
    if (!body) refuse_magnitude();
    box.add(*body);
  }
  // So little is drawn that the orbits missed it.
  if (box.size() < 0) {
    for (const Edge& edge : graph.states[StateGraph::root].edges) {
      box.add(edge.transform(point_of(graph, edge.target)));
    }
  }
  return box;
}

// Maps that all contract have finite bounds, even where the search for them runs out of time.
Bounds whole_bounds(const System& system, const Chain& chain, const StateGraph& graph,
                    double exponent) {
  HullSearch search(graph, {});
  const bool finished = search.run(limits::magnitude);
  if (!finished && chain.has_memory()) {
    // Too many states. The same maps without their rules cover at least as much.
    System free = system;
    free.transitions.clear();
    for (std::size_t i = 0; i < free.maps.size(); ++i) free.maps[i].weight = chain.long_run()[i];
    const Chain free_chain(free);
    Bounds outer = whole_bounds(free, free_chain, build_graph(free, free_chain), exponent);
    if (!outer.states.empty()) outer.states.resize(graph.states.size(), Box(outer.states.back()));
    return outer;
  }
  std::vector<Box> boxes =
      finished ? checked_boxes(system, graph, search) : boxes_of(graph, search.hulls());
  Box box = boxes[StateGraph::root];
  if (finished) return {box, true, std::move(boxes)};
  // Maps that barely shrink. The hulls are far outside the ink by now, but not safe to cull by.
  box.add(ink_box(system, chain, graph, exponent));
  return {box, true};
}

// If a map that expands can follow itself, the attractor has no finite bounds.
bool repeats_an_expansion(const StateGraph& graph) {
  for (std::uint32_t state = 0; state < graph.states.size(); ++state) {
    for (const Edge& edge : graph.states[state].edges) {
      if (edge.target == state && edge.transform.spectral_radius() > 1 + 1e-5) return true;
    }
  }
  return false;
}

Bounds ink_bounds(const System& system, const Chain& chain, const StateGraph& graph,
                  double exponent) {
  Bounds bounds = {ink_box(system, chain, graph, exponent)};
  if (repeats_an_expansion(graph)) return bounds;

  // Rotations, and maps that contract only when repeated, can still have finite bounds.
  const double max_size = 100 * bounds.box.size() / system.placement().stretch();
  HullSearch search(graph, {});
  if (search.run(max_size)) {
    bounds.states = checked_boxes(system, graph, search);
    bounds.whole = bounds.states[StateGraph::root].size() <= 1.5 * bounds.box.size();
    if (bounds.whole) bounds.box = bounds.states[StateGraph::root];
  }
  return bounds;
}

}  // namespace

Bounds find_bounds(const System& system, const Chain& chain, const StateGraph& graph,
                   const Contraction& contraction) {
  Bounds bounds = contraction.every_map ? whole_bounds(system, chain, graph, contraction.exponent)
                                        : ink_bounds(system, chain, graph, contraction.exponent);
  if (!(bounds.box.size() >= 0 && bounds.box.magnitude() <= limits::magnitude)) refuse_magnitude();
  bounds.members.resize(graph.states.size());
  for (std::uint32_t state = StateGraph::root + 1; state < graph.states.size(); ++state) {
    bounds.members[state] = point_of(graph, state);
    if (!is_in_range(bounds.members[state])) refuse_magnitude();
  }
  return bounds;
}

std::optional<std::vector<Hull>> find_hulls(const StateGraph& graph,
                                            std::span<const Point> starts) {
  HullSearch hulls(graph, starts);
  if (!hulls.run(limits::magnitude)) return std::nullopt;
  return std::move(hulls).hulls();
}

Box visible_box(const System& system, const Chain& chain) {
  Box box;
  for (const Chain::Group& group : chain.groups()) {
    Orbit orbit(system, chain, 0, std::nullopt, group.first_part);
    const std::size_t steps = std::max<std::size_t>(32768 / chain.groups().size(), 1024);
    for (const Point p : orbit.drawn_points(steps)) box.add(p);
  }
  return box;
}

Box drawn_box(const StateGraph& graph, const std::vector<Hull>& hulls) {
  std::vector<std::vector<Point>> corners;
  corners.reserve(hulls.size());
  for (const Hull& hull : hulls) corners.push_back(hull.corners());
  Box box;
  for (const Edge& edge : graph.states[StateGraph::root].edges) {
    for (const Point corner : corners[edge.target]) box.add(edge.transform(corner));
  }
  return box;
}

}  // namespace ifsrender
