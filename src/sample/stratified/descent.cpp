#include "sample/stratified/descent.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "sample/stratified/guide.hpp"

namespace ifsrender {
namespace {

using namespace tuning;
using Member = Population::Member;

// Whether a box's image, a parallelogram, is parted from the window by a line along one of its own
// sides. That matters for the needles that a deep zoom into a sheared system is full of.
bool is_parted(const Affine& t, const Box& box, const Box& window) {
  const Point gap = t(box.center()) - window.center();
  const auto parted = [&](Point side, double other_length) {
    const double extent = std::abs(side.y) * window.width() + std::abs(side.x) * window.height();
    return 2 * std::abs(cross(side, gap)) > extent + std::abs(t.determinant()) * other_length;
  };
  return parted({t.a, t.c}, box.height()) || parted({t.b, t.d}, box.width());
}

/// When a search stops, and how many pieces it keeps.
struct Strategy {
  /// The share that must land once there are more pieces than `distant_population`.
  double enough_landing = fair_landing;
  /// The same once there are more than `near_population`, in place of resampling them.
  double landing_without_resampling = 1;
  /// Below this share, the pieces are far larger than the window.
  double distant_below = distant_landing;
  std::size_t distant_population = small_population;
  std::size_t near_population = 0;
  bool is_guided = false;
};

class Search {
 public:
  Search(const Sampling& sampling, Anchors anchors, const std::shared_ptr<const StateGraph>& graph,
         const Strategy& strategy)
      : graph_(*graph),
        anchors_(std::move(anchors)),
        window_(sampling.window.pixel_box()),
        strategy_(strategy),
        random_(seed_for(SeedUse::focus, sampling.seed)),
        inside_(graph),
        crossing_(graph),
        previous_(graph) {
    anchors_.grow(probe_anchors / graph_.states.size());
    if (strategy.is_guided) guide_.emplace(anchors_, graph_.states.size(), sampling.window);
    for (const Box& box : sampling.attractor.bounds.states)
      boxes_.push_back(box.padded(box_padding * box.size()));
    const std::vector<Edge>& edges = graph_.states[StateGraph::root].edges;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const Piece piece = first_piece(sampling, i);
      const Place place = place_of(piece.transform, piece.state, edges[i].probability);
      if (place != Place::outside)
        (place == Place::inside ? inside_ : crossing_).add(piece, edges[i].probability);
    }
    work_ = edges.size();
  }

  Descent run() && {
    double landing = 0;
    bool resampled = false;
    while (crossing_.size() > 0 && work_ < most_focus_work) {
      landing = (inside_.mass() + landing_mass()) / (inside_.mass() + crossing_.mass());
      const bool is_costly = crossing_.size() > strategy_.distant_population;
      if (landing >= (is_costly ? strategy_.enough_landing : good_landing)) break;

      const double weight = total_weight();
      const std::size_t population = landing < strategy_.distant_below
                                         ? strategy_.distant_population
                                         : strategy_.near_population;
      if (crossing_.size() > population) {
        if (landing >= strategy_.landing_without_resampling) break;
        resample(2 * weight / static_cast<double>(population));
        resampled = true;
      }
      split_all_but(weight / static_cast<double>(crossing_.size()) / 2);
    }
    if (crossing_.size() == 0) landing = inside_.size() > 0 ? 1 : 0;
    if (inside_.size() == 0) return {std::move(crossing_), landing, resampled, random_.bits()};
    inside_.append(crossing_);
    return {std::move(inside_), landing, resampled, random_.bits()};
  }

 private:
  enum class Place { outside, crossing, inside };

  Place place_of(const Affine& transform, std::uint32_t state, double mass) const {
    const Box& box = boxes_[state];
    const Box image = transform(box);
    if (mass == 0 || !image.meets(window_) || is_parted(transform, box, window_))
      return Place::outside;
    return window_.contains(image) || image.size() < negligible_size ? Place::inside
                                                                     : Place::crossing;
  }

  double promise_of(const Member& member) const {
    return guide_ ? guide_->promise(member.transform(), member.state()) : 1;
  }

  // A piece's weight, which decides whether it is kept and split, is its mass times its promise.
  double total_weight() const {
    if (!guide_) return crossing_.mass();
    double sum = 0;
    crossing_.for_each([&](const Member& member) { sum += member.mass * promise_of(member); });
    return sum;
  }

  // A box can be far larger than the ink in it, so this tries real points.
  double landing_mass() {
    const int probes = crossing_.size() < few_pieces ? many_probes : few_probes;
    double sum = 0;
    Random random = random_;
    crossing_.for_each([&](const Member& member) {
      const Affine transform = member.transform();
      const double share = member.mass / probes;
      for (int i = 0; i < probes; ++i) {
        const Point p = transform(anchors_.pick(member.state(), random.bits()));
        sum += share * window_.count_if_inside(p);
      }
    });
    random_ = random;
    work_ += crossing_.size();
    return sum;
  }

  // Keeps an even selection of the pieces that weigh under `least`, and gives them the mass of the
  // rest, which adds no bias.
  void resample(double least) {
    double owed = random_.unit() * least;
    start_round().for_each([&](const Member& member) {
      const double promise = promise_of(member);
      const double weight = member.mass * promise;
      if (weight == 0) return;
      if (weight >= least) {
        crossing_.add(member.piece(), member.mass);
      } else if ((owed += weight) >= least) {
        owed -= least;
        crossing_.add(member.piece(), least / promise);
      }
    });
  }

  void split_all_but(double lighter_than) {
    start_round().for_each([&](const Member& member) {
      if (member.mass * promise_of(member) < lighter_than) {
        crossing_.add(member.piece(), member.mass);
      } else {
        split(member.piece(), member.mass);
      }
    });
  }

  void split(const Piece& piece, double mass) {
    const std::vector<Edge>& edges = graph_.states[piece.state].edges;
    const std::size_t words = (edges.size() + 63) / 64;
    inside_bits_.resize(words);
    crossing_bits_.resize(words);
    for (std::size_t word = 0; word < words; ++word) {
      std::uint64_t inside = 0;
      std::uint64_t crossing = 0;
      for (std::size_t i = 64 * word; i < std::min(64 * word + 64, edges.size()); ++i) {
        const Edge& edge = edges[i];
        const Place place =
            place_of(piece.transform * edge.transform, edge.target, mass * edge.probability);
        inside |= std::uint64_t{place == Place::inside} << i % 64;
        crossing |= std::uint64_t{place == Place::crossing} << i % 64;
      }
      inside_bits_[word] = inside;
      crossing_bits_[word] = crossing;
    }
    inside_.add_children(piece, mass, inside_bits_);
    crossing_.add_children(piece, mass, crossing_bits_);
    work_ += edges.size();
  }

  // Returns the crossing pieces, and leaves their list empty for the next ones.
  const Population& start_round() {
    std::swap(previous_, crossing_);
    crossing_.clear();
    return previous_;
  }

  const StateGraph& graph_;
  Anchors anchors_;
  Box window_;
  Strategy strategy_;
  std::optional<Guide> guide_;
  Random random_;
  std::vector<Box> boxes_;
  Population inside_;
  Population crossing_;
  Population previous_;
  std::vector<std::uint64_t> inside_bits_;
  std::vector<std::uint64_t> crossing_bits_;
  std::size_t work_ = 0;
};

std::size_t near_population(const Sampling& sampling) {
  std::size_t edges = 1;
  const std::vector<State>& states = sampling.attractor.graph.states;
  for (const State& state : std::span(states).subspan(StateGraph::root + 1))
    edges = std::max(edges, state.edges.size());
  const std::uint64_t most = std::min(largest_population, most_children / edges);
  return static_cast<std::size_t>(
      std::clamp<std::uint64_t>(sampling.samples / samples_per_population, small_population, most));
}

}  // namespace

// The root's edges are the last step, which alone decides the colour by map.
Piece first_piece(const Sampling& sampling, std::size_t edge) {
  Piece root = {sampling.window.transform(), 0, seed_for(SeedUse::walk, sampling.seed)};
  root.unknown_color = sampling.color_by == ColorBy::density ? 0 : 1;
  Piece piece = root.child(sampling.attractor.graph, edge, 0);
  if (sampling.color_by == ColorBy::map) {
    piece.color = sampling.attractor.graph.states[StateGraph::root].edges[edge].color;
    piece.unknown_color = 0;
  }
  return piece;
}

Descent descend_to_window(const Sampling& sampling, const Anchors& anchors) {
  const Attractor& attractor = sampling.attractor;
  // This pointer owns nothing, since the attractor outlives the sampler.
  std::shared_ptr<const StateGraph> graph(std::shared_ptr<void>(), &attractor.graph);
  Strategy strategy = {.near_population = near_population(sampling)};
  if (!attractor.contraction.every_map) strategy.landing_without_resampling = poor_landing;
  Descent descent = Search(sampling, anchors, graph, strategy).run();

  // An identity map only hands a piece back, so pieces pile up that never shrink.
  if (descent.landing < landing_despite_identity && has_identity_loop(*graph)) {
    graph = std::make_shared<StateGraph>(without_identity_loops(*graph));
    descent = Search(sampling, anchors, graph, strategy).run();
  }

  // Resampling by mass alone can lose every piece whose ink is anywhere near the window.
  if (descent.resampled && descent.landing < lost_landing) {
    const Strategy guided = {.enough_landing = guided_landing,
                             .distant_below = guided_distant_landing,
                             .distant_population = guided_population,
                             .near_population = strategy.near_population / 2,
                             .is_guided = true};
    Descent second = Search(sampling, anchors, graph, guided).run();
    if (second.landing >= lost_landing) descent = std::move(second);
  }
  return descent;
}

}  // namespace ifsrender
