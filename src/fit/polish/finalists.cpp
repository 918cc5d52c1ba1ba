#include "fit/polish/finalists.hpp"
#include <algorithm>
#include <utility>
#include "fit/factorization.hpp"
#include "fit/polish/weights.hpp"
#include "fit/search/chamfer.hpp"
#include "fit/search/proposals.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

constexpr int short_polish = 7;

// The best system, and the best of a few other sizes. Thick lines make the search favour extra maps
// that fill them in, so small systems get a chance even if they are well behind.
std::vector<Maps> shortlist(const std::vector<Contender>& contenders) {
  std::vector<Maps> chosen;
  std::size_t smallest = contenders[0].maps.size();
  for (const Contender& contender : contenders) {
    const std::size_t size = contender.maps.size();
    const double behind = contender.objective() - contenders[0].objective();
    const bool is_close = behind < 0.25 && chosen.size() < 3;
    const bool is_smaller = behind < 2 && size < smallest && size <= 6;
    const auto has_its_size = [&](const Maps& maps) { return maps.size() == size; };
    if (!(is_close || is_smaller) || std::any_of(chosen.begin(), chosen.end(), has_its_size))
      continue;
    chosen.push_back(contender.maps);
    smallest = std::min(smallest, size);
  }
  return chosen;
}

}  // namespace

Scored choose_finalist(const Comparer& comparer, const std::vector<Contender>& contenders) {
  std::vector<Maps> systems = shortlist(contenders);
  std::vector<Scored> finalists(systems.size());
  const auto keep_best = [&](std::size_t count, double max_gap) {
    std::stable_sort(finalists.begin(), finalists.end(),
                     [](const Scored& p, const Scored& q) { return p.cost() < q.cost(); });
    while (finalists.size() > count || finalists.back().cost() > finalists[0].cost() + max_gap)
      finalists.pop_back();
  };
  const auto polish_each = [&](int steps) {
    comparer.threads().for_each(finalists.size(), [&](std::size_t i, std::size_t) {
      finalists[i] = polish(comparer, comparer.with_best_pen(finalists[i].model).model, steps,
                            Comparer::quick_samples);
    });
  };
  comparer.threads().for_each(systems.size(), [&](std::size_t i, std::size_t) {
    Chamfer(comparer.subject(), 1).refine(systems[i], 4, 3000);
    finalists[i].model = with_guessed_weights(comparer, systems[i]);
  });
  polish_each(4);
  keep_best(3, 1);
  polish_each(short_polish);
  keep_best(1, 0);
  return finalists[0];
}

Scored completed(const Comparer& comparer, Scored best, std::size_t max_maps, Random& random) {
  const Subject& subject = comparer.subject();
  for (int added = 0; added < 2; ++added) {
    if (best.score.missed < 0.001 || best.model.maps.size() >= max_maps) break;
    Coverage coverage(subject, 16, 5);
    for (const Affine& map : best.model.maps) coverage.add(Candidate(subject, map, false));
    Chamfer chamfer(subject, 2);
    Model more = best.model;
    double least = chamfer.distance(more.maps);
    for (const Pool::Member& candidate :
         propose_maps(subject, coverage, Pool(subject), 4, random)) {
      Maps maps = best.model.maps;
      maps.push_back(candidate->map);
      const double distance = chamfer.distance(maps);
      if (distance < least) more.maps = maps;
      least = std::min(least, distance);
    }
    if (more.maps.size() == best.model.maps.size()) break;
    more.weights.push_back(std::max(0.01, std::abs(more.maps.back().determinant())));
    more.weigh(more.weights);
    Scored trial = polish(comparer, more, short_polish, Comparer::quick_samples);
    if (trial.cost() >= best.cost()) break;
    best = std::move(trial);
  }
  return best;
}

Scored pruned(const Comparer& comparer, Scored best) {
  for (bool has_shrunk = true; has_shrunk;) {
    has_shrunk = false;
    for (const Model& model : factorizations(comparer.subject(), best.model, 2)) {
      Scored fewer = polish(comparer, model, short_polish, Comparer::quick_samples);
      has_shrunk = fewer.cost() < best.cost();
      if (!has_shrunk) continue;
      best = std::move(fewer);
      break;
    }
  }
  Chamfer chamfer(comparer.subject(), 2);
  while (best.model.maps.size() > 2) {
    std::vector<double> distances;
    for (std::size_t i = 0; i < best.model.maps.size(); ++i) {
      // Of two maps that the outline can do without, the shading misses the lighter one less.
      distances.push_back(chamfer.distance(best.model.without(i).maps) +
                          0.01 * best.model.weights[i]);
    }
    const std::size_t spare = ranking(distances)[0];
    if (distances[spare] > 1.5 * chamfer.distance(best.model.maps) + 0.015) break;
    Scored fewer = polish(comparer, best.model.without(spare), 5, Comparer::quick_samples);
    if (fewer.cost() >= best.cost()) break;
    best = std::move(fewer);
  }
  return best;
}

}  // namespace ifsrender::fitting
