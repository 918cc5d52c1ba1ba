#include "sample/stratified/descent.hpp"
#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>
#include "base/portable_math.hpp"
#include "sample/stratified/guide.hpp"
#include "sample/stratified/hilbert.hpp"

namespace ifsrender {
namespace {

using namespace tuning;
using Member = Population::Member;

// It is kept out of line so that its sum and its random numbers stay in registers.
template <int probes>
[[gnu::noinline]] double mass_that_lands(const Population& pieces, const Anchors& anchors,
                                         const Box& window, Random& stream) {
  const Pair low = {window.xmin, window.ymin};
  const Pair high = {window.xmax, window.ymax};
  double sum = 0;
  Random random = stream;
  pieces.for_each([&](const Member& member) {
    const PackedAffine transform(member.transform());
    const auto share = std::bit_cast<std::int64_t>(member.mass / probes);
    for (int i = 0; i < probes; ++i) {
      const Pair p = transform(packed(anchors.pick(member.state(), random.bits())));
      // With a mask, there is no branch to mispredict.
      sum += std::bit_cast<double>(share & mask_if_between(low, p, high));
    }
  });
  stream = random;
  return sum;
}

class Search {
 public:
  Search(const Sampling& sampling, Anchors anchors, const std::shared_ptr<const StateGraph>& graph)
      : sampling_(sampling),
        graph_(*graph),
        anchors_(std::move(anchors)),
        window_(sampling.window.pixel_box()),
        random_(seed_for(SeedUse::focus, sampling.seed)),
        inside_(graph),
        crossing_(graph),
        previous_(graph) {
    anchors_.grow(probe_anchors / graph_.states.size());
    for (const Box& bounds : sampling.attractor.bounds.states) {
      const Box& box = boxes_.emplace_back(bounds.padded(box_padding * bounds.size()));
      extents_.push_back({box.center(), {box.width(), box.height()}});
    }
    for (const State& state : graph_.states) {
      for (const Edge& edge : state.edges)
        min_probability_ = std::min(min_probability_, edge.probability);
    }
    const std::vector<Edge>& edges = graph_.states[StateGraph::root].edges;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const Places places = places_of(sampling.window.transform(), 1, {&edges[i], 1});
      if (places.inside != 0) inside_.add(first_piece(sampling, i), edges[i].probability);
      if (places.crossing != 0) crossing_.add(first_piece(sampling, i), edges[i].probability);
    }
    work_ = edges.size();
  }

  Descent by_mass() && {
    const std::size_t large_population = population_near_window();
    while (crossing_.size() > 0 && work_ < max_focus_work && !is_hopeless()) {
      measure_landing();
      if (landing_ >= (crossing_.size() > small_population ? fair_landing : good_landing)) break;
      const std::size_t population =
          landing_ < distant_landing ? small_population : large_population;
      if (crossing_.size() > population && !sampling_.attractor.contraction.every_map &&
          landing_ >= poor_landing)
        break;
      descend(crossing_.mass(), population);
    }
    return result();
  }

  Descent with_guide() && {
    guide_.emplace(anchors_, graph_.states.size(), sampling_.window);
    const auto large_population =
        static_cast<double>(std::min(largest_guided_population, max_guided_children / max_edges()));
    while (crossing_.size() > 0 && work_ < max_focus_work) {
      double weight = 0;
      double window_overlap = 0;
      crossing_.for_each([&](const Member& member) {
        const double own = overlap_of(member);
        weight += member.mass * own;
        window_overlap += own / static_cast<double>(crossing_.size());
      });
      if (window_overlap >= guided_overlap) {
        if (crossing_.size() > largest_guided_population)
          resample(weight / largest_guided_population);
        drop_distant_pieces();
        break;
      }
      // Resampling tilts the picture by the window's size over the pieces', which is the square
      // root of their overlap with it. So the population grows with that.
      descend(weight,
              std::max(min_guided_population,
                       static_cast<std::size_t>(large_population * std::sqrt(window_overlap))));
    }
    measure_landing();
    return result();
  }

 private:
  std::size_t max_edges() const {
    std::size_t edges = 1;
    for (const State& state : std::span(graph_.states).subspan(StateGraph::root + 1))
      edges = std::max(edges, state.edges.size());
    return edges;
  }

  std::size_t population_near_window() const {
    return static_cast<std::size_t>(std::clamp<std::uint64_t>(
        sampling_.samples / samples_per_population, small_population, largest_population));
  }

  // One round. `weight` is that of all the crossing pieces.
  void descend(double weight, std::size_t population) {
    anchors_.shrinker().stop().check();
    if (crossing_.size() > population) resample(2 * weight / static_cast<double>(population));
    split_all_but(weight / static_cast<double>(crossing_.size()) / 2);
  }

  bool is_hopeless() {
    if (work_ < checked_work_ + progress_interval) return false;
    double size = std::numeric_limits<double>::infinity();
    for (const Population::Family& family : crossing_.families()) {
      size = std::min(size, family.piece.transform(boxes_[family.piece.state]).size());
    }
    const double intervals_left =
        static_cast<double>(max_focus_work - work_) / static_cast<double>(work_ - checked_work_);
    const double before = std::exchange(checked_size_, size);
    checked_work_ = work_;
    // The estimate is generous: it assumes twice the rate that was measured.
    return landing_ == 0 && size < before &&
           size * portable::pow(size / before, 2 * intervals_left) > hopeless_size * window_.size();
  }

  Descent result() {
    if (crossing_.size() == 0) landing_ = inside_.size() > 0 ? 1 : 0;
    if (inside_.size() > 0) inside_.append(crossing_);
    return {std::move(inside_.size() > 0 ? inside_ : crossing_), landing_, resampled_,
            random_.bits()};
  }

  Places places_of(const Affine& parent, double mass, std::span<const Edge> edges) const {
    Places places = anchors_.shrinker().kernels().place_children(
        parent, edges, {extents_, window_, negligible_size});
    // A child whose mass underflows is dropped.
    for (std::size_t i = 0; mass * min_probability_ == 0 && i < edges.size(); ++i) {
      const std::uint64_t kept = ~(std::uint64_t{mass * edges[i].probability == 0} << i);
      places = {places.inside & kept, places.crossing & kept};
    }
    return places;
  }

  // A piece's weight, which decides whether it is kept and split, is its mass times this.
  double overlap_of(const Member& member) const {
    return guide_ ? guide_->window_overlap(member.transform(), member.state()) : 1;
  }

  // A box can be far larger than the ink in it, so this tries real points.
  void measure_landing() {
    const double sum = crossing_.size() < few_pieces
                           ? mass_that_lands<many_probes>(crossing_, anchors_, window_, random_)
                           : mass_that_lands<few_probes>(crossing_, anchors_, window_, random_);
    work_ += crossing_.size();
    const double landed = inside_.mass() + sum;
    landing_ = landed > 0 ? landed / (inside_.mass() + crossing_.mass()) : 0;
  }

  // Keeps an even selection of the pieces that weigh under `least`, and gives them the mass of the
  // rest, which adds no bias.
  void resample(double least) {
    resampled_ = true;
    double owed = random_.unit() * least;
    const auto keep_or_drop = [&](const Member& member) {
      const double window_overlap = overlap_of(member);
      const double weight = member.mass * window_overlap;
      if (weight == 0) return;
      if (weight >= least) {
        crossing_.add(member.piece(), member.mass);
      } else if ((owed += weight) >= least) {
        owed -= least;
        crossing_.add(member.piece(), least / window_overlap);
      }
    };
    if (!guide_) return start_round().for_each(keep_or_drop);

    // In Hilbert order, each piece that is kept stands for its own neighbours, which adds far less
    // noise over thousands of rounds (Gerber and Chopin's sequential quasi-Monte Carlo).
    std::vector<Member> members;
    std::vector<Point> centers;
    members.reserve(crossing_.size());
    centers.reserve(crossing_.size());
    Box box;
    start_round().for_each([&](const Member& member) {
      members.push_back(member);
      box.add(centers.emplace_back(guide_->center(member.transform(), member.state())));
    });
    for (const std::uint32_t i : hilbert_order(centers, box)) keep_or_drop(members[i]);
  }

  void drop_distant_pieces() {
    const Box near = Box::around(window_.center(), (0.5 + near_miss) * window_.width(),
                                 (0.5 + near_miss) * window_.height());
    start_round().for_each([&](const Member& member) {
      const auto lands_near = [&, transform = member.transform()](Point p) {
        return near.contains(transform(p));
      };
      if (overlap_of(member) >= negligible_overlap ||
          std::ranges::any_of(anchors_.of(member.state()), lands_near)) {
        crossing_.add(member.piece(), member.mass);
      }
    });
  }

  void split_all_but(double lighter_than) {
    start_round().for_each([&](const Member& member) {
      if (member.mass * overlap_of(member) < lighter_than) {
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
      const std::size_t count = std::min<std::size_t>(edges.size() - 64 * word, 64);
      const Places places =
          places_of(piece.transform, mass, std::span(edges).subspan(64 * word, count));
      inside_bits_[word] = places.inside;
      crossing_bits_[word] = places.crossing;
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

  const Sampling& sampling_;
  const StateGraph& graph_;
  Anchors anchors_;
  Box window_;
  std::optional<Guide> guide_;
  Random random_;
  std::vector<Box> boxes_;
  std::vector<FocusView::Extent> extents_;
  double min_probability_ = 1;
  Population inside_;
  Population crossing_;
  Population previous_;
  std::vector<std::uint64_t> inside_bits_;
  std::vector<std::uint64_t> crossing_bits_;
  double landing_ = 0;
  bool resampled_ = false;
  std::size_t work_ = 0;
  /// When progress was last measured, and the smallest piece then.
  std::size_t checked_work_ = 0;
  double checked_size_ = 0;
};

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

  Descent descent = Search(sampling, anchors, graph).by_mass();

  // An identity map only hands a piece back, so pieces pile up that never shrink. What it does
  // to an index cannot be folded into the other maps.
  if (descent.landing < landing_despite_identity && has_identity_loop(*graph) &&
      sampling.color_by != ColorBy::index) {
    graph = std::make_shared<StateGraph>(without_identity_loops(*graph));
    descent = Search(sampling, anchors, graph).by_mass();
  }

  // Resampling by mass alone can lose every piece whose ink is anywhere near the window.
  if (descent.resampled && descent.landing < lost_landing) {
    Descent second = Search(sampling, anchors, graph).with_guide();
    if (second.landing >= lost_landing) descent = std::move(second);
  }
  return descent;
}

}  // namespace ifsrender
