#include "sample/stratified/focus.hpp"
#include <algorithm>
#include <cmath>
#include <functional>
#include "sample/stratified/descent.hpp"

namespace ifsrender {

Focus::Focus(const Sampling& sampling, const Anchors& anchors) {
  const Attractor& attractor = sampling.attractor;
  const auto samples = static_cast<std::uint64_t>(
      std::llround(static_cast<double>(sampling.samples) * attractor.graph.drawn_share));
  // Either nothing lies outside the window, or there are no bounds to tell what does.
  if (sampling.window.contains_all || attractor.bounds.states.empty()) {
    take_whole(sampling, samples);
  } else {
    Descent descent = descend_to_window(sampling, anchors);
    pieces_ = std::move(descent.pieces);
    resampled_ = descent.resampled;
    share_by_mass({samples, descent.bits});
  }
}

void Focus::take_whole(const Sampling& sampling, std::uint64_t samples) {
  const State& root = sampling.attractor.graph.states[StateGraph::root];
  pieces_.reserve(static_cast<std::size_t>(std::min<std::uint64_t>(root.edges.size(), samples)));
  root.distribution.sample_systematic(
      samples, seed_for(SeedUse::walk, sampling.seed), [&](std::size_t edge, std::uint64_t share) {
        pieces_.add(first_piece(sampling, edge), root.edges[edge].probability);
        samples_before_.push_back(samples_before_.back() + share);
      });
}

Focus Focus::with_samples(std::uint64_t samples) const {
  Focus other = *this;
  other.share_by_mass({samples, systematic_.bits});
  return other;
}

void Focus::share_by_mass(SystematicSampler systematic) {
  systematic_ = systematic;
  mass_ = pieces_.mass();
  mass_before_.clear();
  samples_before_ = {0};
  double running = 0;
  for (const Population::Family& family : pieces_.families()) {
    mass_before_.push_back(running);
    running = family.running_mass;
    samples_before_.push_back(systematic_.count_below(position_on_line(running, mass_)));
  }
}

Piece Focus::sample(std::uint64_t bits) const {
  const auto is_past = [&](std::uint64_t given) {
    return position_on_line(static_cast<double>(given), static_cast<double>(samples())) > bits >> 1;
  };
  const auto end = std::ranges::partition_point(samples_before_, std::not_fn(is_past));
  const auto family = static_cast<std::size_t>(end - samples_before_.begin()) - 1;
  std::uint64_t given = samples_before_[family];
  Piece chosen;
  for_each_share(family, [&](const Population::Member& member, std::uint64_t share) {
    if (!is_past(given) && is_past(given + share)) {
      chosen = member.piece();
      chosen.samples = share;
    }
    given += share;
  });
  return chosen;
}

}  // namespace ifsrender
