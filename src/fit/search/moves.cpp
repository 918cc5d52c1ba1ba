#include "fit/search/moves.hpp"
#include <algorithm>
#include <utility>
#include "fit/search/proposals.hpp"
#include "fit/search/regions.hpp"
#include "fit/search/registration.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

// A guess in each lane at `count` maps, whose copies have the moments of clusters of the points.
std::vector<MapLanes> guess_at_clusters(Explorer& explorer, const SampleSet& points,
                                        std::size_t count) {
  constexpr std::size_t lanes_per_cut = 4;
  Random& random = explorer.random;
  std::vector<MapLanes> lanes(count);
  for (std::size_t first = 0; first < guess_count; first += lanes_per_cut) {
    const std::vector<SampleSet> clusters =
        random_clusters(explorer.subject, points, count, random);
    for (std::size_t i = 0; i < count; ++i) {
      const Affine ellipse = ellipse_around(
          explorer.subject,
          clusters[i].empty() ? SampleSet{points[random.index(points.size())]} : clusters[i]);
      for (std::size_t lane = first; lane < first + lanes_per_cut; ++lane) {
        const double angle = random.between(0, 360);
        const Affine map = ellipse * turn(angle, random.chance(0.5)) * explorer.subject.whitening();
        lanes[i].set(lane, scaled(map, std::min(random.between(1, 1.35), 0.95 / map.stretch())));
      }
    }
  }
  return lanes;
}

// Adds `count` maps at once to those that are kept.
void complete_jointly(Explorer& explorer, const Maps& kept, std::size_t count, int batches) {
  const Subject& subject = explorer.subject;
  Random& random = explorer.random;
  Coverage coverage(subject, 255, 0);
  for (const Affine& map : kept) coverage.add(Candidate(subject, map, false));
  const SampleSet uncovered = coverage.further_than(2.25);
  if (uncovered.size() < 8 * count || kept.size() + count > explorer.max_maps) return;
  SampleSet area = uncovered;
  std::erase_if(area, [](std::size_t i) { return i < Subject::half_sample; });
  const SampleSet points = thinned(area.size() < 8 * count ? uncovered : area, 160);
  const double radius = norm_of(ellipse_around(subject, uncovered));
  const Schedule rough = {
      12, 32, 1, false, 0.85, in_every_lane(0.2 * radius + 1), in_every_lane(0.05 * radius + 1)};
  const Schedule scoring = {0, 64, 1, false, 1, in_every_lane(3), in_every_lane(3)};
  const std::vector<Goal> test_goals = coverage.goals(uncovered, 128, random);

  std::vector<Maps> systems;
  std::vector<double> costs;
  for (int batch = 0; batch < batches; ++batch) {
    std::vector<MapLanes> lanes = guess_at_clusters(explorer, points, count);
    const std::vector<Goal> goals =
        coverage.goals(uncovered, std::min<std::size_t>(256, 24 * count + 16), random);
    register_maps(subject, lanes, goals, rough, random);
    const GuessLanes scores = register_maps(subject, lanes, test_goals, scoring, random);
    for (std::size_t lane = 0; lane < guess_count; ++lane) {
      Maps& maps = systems.emplace_back();
      for (const MapLanes& map : lanes) maps.push_back(map.get(lane));
      costs.push_back(scores[lane] * collage_magnification(maps));
      maps.insert(maps.begin(), kept.begin(), kept.end());
    }
  }
  std::vector<Maps> best;
  for (const std::size_t i : ranking(costs)) {
    if (best.size() < guess_count) best.push_back(std::move(systems[i]));
  }
  explorer.submit_best(best, log_between(random, 4, 12));
}

// Adds `count` maps one at a time to those that are kept.
void complete_greedily(Explorer& explorer, Maps maps, std::size_t count) {
  Random& random = explorer.random;
  if (count == 0) return explorer.submit_best({maps}, 6);
  if (maps.size() + count > explorer.max_maps) return;
  Coverage coverage = Coverage::at_random(explorer.subject, random);
  for (const Affine& map : maps) coverage.add(Candidate(explorer.subject, map));
  std::vector<Pool::Member> choices;
  for (std::size_t added = 0; added < count; ++added) {
    if (added > 0) {
      maps.push_back(choices[0]->map);
      coverage.add(*choices[0]);
    }
    if (coverage.uncovered_share() < 0.002) return explorer.submit(maps, false);
    explorer.propose(coverage, 3);
    choices = explorer.pool.best_for(coverage, guess_count, 0.3, random);
    if (choices.empty()) return;
  }
  std::vector<Maps> systems(choices.size(), maps);
  for (std::size_t i = 0; i < choices.size(); ++i) systems[i].push_back(choices[i]->map);
  if (random.chance(0.33)) return explorer.submit(systems[0], random.chance(0.5));
  explorer.submit_best(systems, log_between(random, 2, 10));
}

// Removes one map, more often a small one, and then others whose copies tend to be near its own.
Maps without_some(Maps maps, std::size_t count, Random& random) {
  const auto take_best_of = [&](std::size_t draws, const auto& cost_of) {
    std::size_t best = random.index(maps.size());
    for (std::size_t draw = 1; draw < draws; ++draw) {
      const std::size_t other = random.index(maps.size());
      if (cost_of(maps[other]) < cost_of(maps[best])) best = other;
    }
    const Affine taken = maps[best];
    maps.erase(maps.begin() + static_cast<std::ptrdiff_t>(best));
    return taken;
  };
  if (count == 0) return maps;
  const Affine first =
      take_best_of(1 + random.index(2), [](const Affine& map) { return map.stretch(); });
  for (std::size_t taken = 1; taken < count && !maps.empty(); ++taken) {
    take_best_of(1 + maps.size() / 2,
                 [&](const Affine& map) { return length(offset_of(map) - offset_of(first)); });
  }
  return maps;
}

void turn_one_map(Explorer& explorer, const Maps& maps) {
  const std::size_t i = explorer.random.index(maps.size());
  const double angle = explorer.random.between(0, 360);
  std::vector<Maps> systems(guess_count, maps);
  for (std::size_t lane = 0; lane < guess_count; ++lane) {
    systems[lane][i] = tamed(maps[i] * explorer.subject.spread() *
                             one_of_sixteen_turns(angle, lane) * explorer.subject.whitening());
  }
  explorer.submit_best(systems, log_between(explorer.random, 5, 15));
}

void combine_two_maps(Explorer& explorer, const Maps& maps) {
  std::vector<Maps> systems;
  for (int attempt = 0; attempt < 300 && systems.size() < guess_count; ++attempt) {
    const std::size_t i = explorer.random.index(maps.size());
    const std::size_t j = explorer.random.index(maps.size());
    if (const auto map = combine_maps(explorer.subject, maps[i], maps[j], explorer.random))
      systems.emplace_back(maps)[i] = *map;
  }
  explorer.submit_best(systems, 4);
}

void shake(Explorer& explorer, Maps maps) {
  const double pixels = log_between(explorer.random, 0.05, 0.35) * explorer.subject.radius();
  for (Affine& map : maps) {
    if (explorer.random.chance(0.5))
      map = changed(map, explorer.subject.random_change(pixels * map.stretch(), explorer.random));
  }
  explorer.submit(std::move(maps), true);
}

}  // namespace

void cover_greedily(Explorer& explorer, bool is_careful) {
  Random& random = explorer.random;
  Coverage coverage = is_careful ? Coverage(explorer.subject, 8, 12)
                                 : Coverage::at_random(explorer.subject, random);
  const double noise = is_careful || random.chance(0.5) ? 0 : 0.5;
  const std::size_t limit = is_careful || random.chance(0.33)
                                ? explorer.max_maps
                                : std::min<std::size_t>(explorer.max_maps, 10);
  Maps maps;
  double last_submitted = 1;
  for (bool is_done = false; !is_done;) {
    const double before = coverage.uncovered_share();
    std::vector<Pool::Member> best = explorer.pool.best_for(coverage, 1, noise, random);
    if (best.empty() || coverage.score(*best[0]) < 0.6 * before) {
      explorer.propose(coverage, is_careful || maps.empty() ? 6 : 2);
      best = explorer.pool.best_for(coverage, 1, noise, random);
    }
    if (best.empty()) return;
    maps.push_back(best[0]->map);
    coverage.add(*best[0]);
    const double left = coverage.uncovered_share();
    is_done = left < 0.004 || before - left < 0.003 || maps.size() == limit;
    if (maps.size() < 2 || !(is_done || left < std::min(0.3, 0.4 * last_submitted))) continue;
    last_submitted = left;
    left < 0.08 ? explorer.submit(maps, false) : explorer.submit_best({maps}, 6);
  }
}

void start_afresh(Explorer& explorer) {
  Random& random = explorer.random;
  const std::size_t count = random.chance(0.75) ? 2 + random.index(3) : 5 + random.index(6);
  complete_jointly(explorer, {}, std::min(count, explorer.max_maps), count < 5 ? 24 : 8);
}

void vary(Explorer& explorer) {
  Random& random = explorer.random;
  const std::vector<Contender>& members = explorer.population.members();
  std::size_t rank = 0;
  while (rank + 1 < members.size() && random.chance(0.72)) ++rank;
  const Maps maps = members[rank].maps;
  const auto about = [&](std::size_t count) {
    return std::max<std::size_t>(count + random.index(3), 1) - 1;
  };

  const double kind = random.unit();
  if (kind < 0.2) {
    complete_greedily(explorer, without_some(maps, 1, random), 1);
  } else if (kind < 0.6) {
    const std::size_t removed = random.index(std::min<std::size_t>(maps.size(), 4));
    const std::size_t added = removed == 0 ? 1 : about(removed);
    complete_greedily(explorer, without_some(maps, removed, random), added);
  } else if (kind < 0.8) {
    const std::size_t removed = 1 + random.index(std::min<std::size_t>(maps.size() - 1, 3));
    const std::size_t added = std::max<std::size_t>(about(removed), 1);
    complete_jointly(explorer, without_some(maps, removed, random), added, 6);
  } else if (kind < 0.9) {
    turn_one_map(explorer, maps);
  } else if (kind < 0.95) {
    combine_two_maps(explorer, maps);
  } else {
    shake(explorer, maps);
  }
}

void simplify(Explorer& explorer) {
  const Maps maps = explorer.population.members().front().maps;
  const std::size_t removed = 2 + explorer.random.index(maps.size() - 1);
  const std::size_t added = 1 + explorer.random.index(removed - 1);
  complete_greedily(explorer, without_some(maps, removed, explorer.random), added);
}

}  // namespace ifsrender::fitting
