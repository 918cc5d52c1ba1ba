#include "sample/stratified/focus.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace ifsrender {
namespace {

// The root's edges are the last step, which alone decides the colour by map.
Piece first_piece(const Sampling& sampling, std::size_t edge, std::uint64_t samples) {
  Piece root = {sampling.window.transform(), 0, seed_for(SeedUse::walk, sampling.seed)};
  root.unknown_color = sampling.color_by == ColorBy::density ? 0 : 1;
  Piece piece = root.child(sampling.attractor.graph, edge, samples);
  if (sampling.color_by == ColorBy::map) {
    piece.color = sampling.attractor.graph.states[StateGraph::root].edges[edge].color;
    piece.unknown_color = 0;
  }
  return piece;
}

// Whether a box's image, a parallelogram, misses the window. Testing along its own sides as well as
// the window's matters for the needles that a deep zoom into a sheared system is full of.
bool misses(const Affine& t, const Box& box, const Box& window) {
  if (!t(box).meets(window)) return true;
  const Point gap = t(box.center()) - window.center();
  const auto parted = [&](Point side, double other_length) {
    const double window_extent =
        std::abs(side.y) * window.width() + std::abs(side.x) * window.height();
    return 2 * std::abs(cross(side, gap)) >
           window_extent + std::abs(t.determinant()) * other_length;
  };
  return parted({t.a, t.c}, box.height()) || parted({t.b, t.d}, box.width());
}

// Splits the pieces that cross the window's edge and drops those outside, with masses in floating
// point, until most of what is left would land inside.
class Descent {
 public:
  Descent(const Sampling& sampling, Anchors anchors)
      : graph_(sampling.attractor.graph),
        anchors_(std::move(anchors)),
        window_(sampling.window.pixel_box()),
        large_population_(std::clamp<std::size_t>(sampling.samples / tuning::samples_per_population,
                                                  tuning::small_population,
                                                  tuning::largest_population)),
        every_map_contracts_(sampling.attractor.contraction.every_map),
        random_(seed_for(SeedUse::focus, sampling.seed)) {
    anchors_.grow(tuning::probe_anchors / graph_.states.size());
    for (const Box& box : sampling.attractor.bounds.states) {
      boxes_.push_back(box.padded(tuning::box_padding * box.size()));
    }
    const std::vector<Edge>& edges = graph_.states[StateGraph::root].edges;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      place(first_piece(sampling, i, 0), edges[i].probability);
    }
  }

  Focus run(std::uint64_t samples) && {
    while (!crossing_.empty() && work_ < tuning::most_focus_work) {
      const double crossing_mass = mass_of(crossing_);
      const double landing = (settled_mass_ + landing_mass()) / (settled_mass_ + crossing_mass);
      if (landing >= (crossing_.size() > tuning::small_population ? tuning::fair_landing
                                                                  : tuning::good_landing))
        break;
      const std::size_t population =
          landing < tuning::distant_landing ? tuning::small_population : large_population_;
      if (crossing_.size() > population) {
        if (!every_map_contracts_ && landing >= tuning::poor_landing) break;
        resample(crossing_mass, population);
      }
      split_heaviest(crossing_mass / static_cast<double>(crossing_.size()));
    }
    settled_.insert(settled_.end(), crossing_.begin(), crossing_.end());
    return share_out(samples);
  }

 private:
  struct Candidate {
    Piece piece;
    double mass;
  };

  static double mass_of(const std::vector<Candidate>& candidates) {
    double sum = 0;
    for (const Candidate& candidate : candidates) sum += candidate.mass;
    return sum;
  }

  void place(const Piece& piece, double mass) {
    ++work_;
    const Box& box = boxes_[piece.state];
    if (mass == 0 || misses(piece.transform, box, window_)) return;
    const Box image = piece.transform(box);
    if (window_.contains(image) || image.size() < tuning::negligible_size) {
      settled_.push_back({piece, mass});
      settled_mass_ += mass;
    } else {
      crossing_.push_back({piece, mass});
    }
  }

  // A box can be far larger than the ink in it, so this tries real points.
  double landing_mass() {
    const int tries =
        crossing_.size() < tuning::few_pieces ? tuning::many_probes : tuning::few_probes;
    double sum = 0;
    for (const auto& [piece, mass] : crossing_) {
      for (int i = 0; i < tries; ++i) {
        const Point p = piece.transform(anchors_.pick(piece.state, random_.bits()));
        if (window_.contains(p)) sum += mass / tries;
      }
    }
    work_ += crossing_.size();
    return sum;
  }

  // Where copies overlap, the pieces over one spot multiply without end. This keeps an even
  // selection of the light ones and gives them the mass of the rest, which adds no bias.
  void resample(double crossing_mass, std::size_t population) {
    const double least = 2 * crossing_mass / static_cast<double>(population);
    double owed = random_.unit() * least;
    for (const Candidate& candidate : std::exchange(crossing_, {})) {
      if (candidate.mass >= least) {
        crossing_.push_back(candidate);
      } else if ((owed += candidate.mass) >= least) {
        owed -= least;
        crossing_.push_back({candidate.piece, least});
      }
    }
  }

  void split_heaviest(double mean_mass) {
    for (const Candidate& candidate : std::exchange(crossing_, {})) {
      if (candidate.mass < mean_mass / 2) {
        crossing_.push_back(candidate);
        continue;
      }
      const std::vector<Edge>& edges = graph_.states[candidate.piece.state].edges;
      for (std::size_t i = 0; i < edges.size(); ++i) {
        place(candidate.piece.child(graph_, i, 0), candidate.mass * edges[i].probability);
      }
    }
  }

  Focus share_out(std::uint64_t samples) {
    Focus focus = {{}, mass_of(settled_)};
    if (settled_.empty()) return focus;
    std::vector<double> masses;
    masses.reserve(settled_.size());
    for (const Candidate& candidate : settled_) masses.push_back(candidate.mass);
    DiscreteDistribution(masses).sample_systematic(
        samples, random_.bits(), [&](std::size_t i, std::uint64_t share) {
          Piece& piece = focus.pieces.emplace_back(settled_[i].piece);
          piece.samples = share;
          piece.depth = 0;
        });
    return focus;
  }

  const StateGraph& graph_;
  Anchors anchors_;
  Box window_;
  std::size_t large_population_;
  bool every_map_contracts_;
  Random random_;
  std::vector<Box> boxes_;
  std::vector<Candidate> settled_;
  std::vector<Candidate> crossing_;
  double settled_mass_ = 0;
  std::size_t work_ = 0;
};

}  // namespace

Focus focus_on_window(const Sampling& sampling, const Anchors& anchors) {
  const Attractor& attractor = sampling.attractor;
  const auto samples = static_cast<std::uint64_t>(
      std::llround(static_cast<double>(sampling.samples) * attractor.graph.drawn_share));
  if (!sampling.window.holds_all && !attractor.bounds.states.empty()) {
    return Descent(sampling, anchors).run(samples);
  }
  // Nothing lies outside, or there are no bounds to tell what does.
  Focus focus;
  attractor.graph.states[StateGraph::root].distribution.sample_systematic(
      samples, seed_for(SeedUse::walk, sampling.seed), [&](std::size_t edge, std::uint64_t share) {
        focus.pieces.push_back(first_piece(sampling, edge, share));
      });
  return focus;
}

}  // namespace ifsrender
