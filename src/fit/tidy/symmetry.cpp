#include "fit/tidy/symmetry.hpp"
#include <algorithm>
#include <utility>
#include "fit/search/coverage.hpp"
#include "fit/search/registration.hpp"

namespace ifsrender::fitting {
namespace {

// Zero for a map that only scales. Rotations count less than mirrors, and those less than shears.
double untidiness(const Affine& m) {
  const double size = norm_of(m) + 1e-9;
  const double shear = std::abs(m.a * m.b + m.c * m.d) / (size * size);
  return 4 * shear + (m.determinant() < 0 ? 1.5 : 0) + 1 - (m.a + m.d) / (std::sqrt(2.0) * size);
}

Model with_tidiest_turns(Model model, const Maps& symmetries) {
  for (Affine& map : model.maps) {
    map = map * *std::min_element(symmetries.begin(), symmetries.end(),
                                  [&](const Affine& p, const Affine& q) {
                                    return untidiness(map * p) < untidiness(map * q);
                                  });
  }
  return model;
}

// Tries each symmetry on each map in turn.
Model with_turns_from_shading(const Comparer& comparer, const Maps& symmetries, Model model) {
  constexpr std::uint64_t samples = 1'000'000;
  for (std::size_t i = 0; i < model.maps.size(); ++i) {
    std::vector<double> costs(symmetries.size());
    comparer.threads().for_each(costs.size(), [&](std::size_t k, std::size_t) {
      Model trial = model;
      trial.maps[i] = model.maps[i] * symmetries[k];
      costs[k] = comparer.score(trial, samples).cost(0) + (k == 0 ? 0 : 0.02);
    });
    const auto best = std::min_element(costs.begin(), costs.end()) - costs.begin();
    model.maps[i] = model.maps[i] * symmetries[static_cast<std::size_t>(best)];
  }
  return model;
}

}  // namespace

// A symmetry keeps the ink's moments, so it is a rotation or a mirror of the whitened ink.
Maps find_symmetries(const Subject& subject, Random& random) {
  constexpr std::size_t max_symmetries = 16;
  Maps symmetries = {Affine()};
  const Coverage nothing(subject, 1, 0);
  const std::vector<Goal> goals = nothing.goals(nothing.further_than(0), 256, random);
  const auto try_maps = [&](const auto& guess_for) {
    MapLanes lanes;
    for (std::size_t lane = 0; lane < guess_count; ++lane) lanes.set(lane, guess_for(lane));
    register_maps(subject, {&lanes, 1}, goals,
                  {12, 256, 1, false, 1.01, in_every_lane(6), in_every_lane(1), true}, random);
    for (std::size_t lane = 0; lane < guess_count; ++lane) {
      const Affine map = lanes.get(lane);
      const auto is_same = [&](const Affine& known) {
        return subject.distance(known, map) < 0.1 * subject.radius();
      };
      if (std::any_of(symmetries.begin(), symmetries.end(), is_same)) continue;
      const bool fits = Coverage(subject, 8, 1).score(Candidate(subject, map, false)) > 0.88;
      if (fits && symmetries.size() < max_symmetries) symmetries.push_back(map);
    }
  };
  for (const double angle : {0.0, 15.0, 30.0, 7.5, 22.5, 37.5}) {
    try_maps([&](std::size_t lane) {
      return subject.spread() * one_of_sixteen_turns(angle, lane) * subject.whitening();
    });
  }
  // Products of symmetries are symmetries too.
  for (std::size_t i = 1; i < symmetries.size(); ++i)
    try_maps(
        [&](std::size_t lane) { return symmetries[i] * symmetries[lane % symmetries.size()]; });
  return symmetries;
}

Scored with_best_turns(const Comparer& comparer, const Maps& symmetries, Scored best) {
  if (symmetries.size() == 1) return best;
  const auto adopt = [&](const Model& model, double allowance) {
    if (model.maps == best.model.maps) return;
    Scored turned = polish(comparer, model, 16, Comparer::quick_samples);
    if (turned.cost() < best.cost() + allowance) best = std::move(turned);
  };
  adopt(with_tidiest_turns(best.model, symmetries), 0.25);
  if (best.score.tone < 0.95 && best.model.maps.size() <= 12 &&
      !comparer.subject().is_multicolored())
    adopt(with_turns_from_shading(comparer, symmetries, best.model), -0.08);
  return best;
}

}  // namespace ifsrender::fitting
