#include "fit/search/explorer.hpp"
#include <algorithm>
#include <utility>
#include "fit/search/proposals.hpp"
#include "fit/search/registration.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

// A figure with little ink can afford finer grids, and needs them.
int fine_cell_for(const InkGrid& ink) {
  const InkGrid cells = pooled(ink, 2);
  const auto inked = std::count(cells.begin(), cells.end(), 1);
  return inked < 1500 ? 1 : inked < 20'000 ? 2 : 3;
}

}  // namespace

Judges::Judges(const Subject& subject) : Judges(subject, fine_cell_for(subject.core())) {}

Judges::Judges(const Subject& subject, int fine_cell)
    : coarse(subject, 4 * fine_cell), middle(subject, 2 * fine_cell), fine(subject, fine_cell) {}

double collage_magnification(const Maps& maps) {
  double slowest = 0;
  for (const Affine& map : maps) slowest = std::max(slowest, map.spectral_radius());
  return portable::pow(1.02 - std::min(slowest, 1.0), -0.6);
}

std::pair<Maps, double> without_least_needed(const Maps& maps, Chamfer& chamfer) {
  std::pair<Maps, double> best;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    Maps fewer = maps;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    const double distance = chamfer.distance(fewer);
    if (i == 0 || distance < best.second) best = {std::move(fewer), distance};
  }
  return best;
}

void Explorer::propose(const Coverage& coverage, int batches) {
  for (Pool::Member& candidate : propose_maps(subject, coverage, pool, batches, random)) {
    pool.offer(candidate, random);
    offers.push_back(std::move(candidate));
  }
}

void Explorer::submit(Maps maps, bool is_rough) {
  if (maps.size() < 2 || maps.size() > max_maps) return;
  std::transform(maps.begin(), maps.end(), maps.begin(), tamed);
  Population::Record& record = population.record(maps.size());
  if (is_rough && judges->middle.distance(maps) > 0.12) {
    const double reached = judges->coarse.refine(maps, 10, 500);
    record.coarse = std::min(record.coarse, reached);
    if (reached > 1.8 * record.coarse + 0.01) return;
  }
  if (judges->middle.refine(maps, 5) > 2 * record.middle + 0.01) return;
  const double middle = judges->middle.refine(maps, 10);
  record.middle = std::min(record.middle, middle);
  if (!population.may_admit(maps, middle)) return;

  const Contender* const leader =
      population.members().empty() ? nullptr : &population.members().front();
  const bool is_close =
      leader == nullptr || objective_of(middle, maps.size()) <
                               objective_of(leader->middle_distance, leader->maps.size()) + 0.25;
  const double distance = judges->fine.refine(maps, is_close ? 10 : 2, 1200);
  const Contender contender = {maps, middle, distance};
  const bool takes_lead = leader == nullptr || contender.objective() < leader->objective() - 0.03;
  population.add(contender);
  if (!takes_lead) return;

  for (const Affine& map : maps) {
    offers.push_back(std::make_shared<const Candidate>(subject, map));
    pool.offer(offers.back(), random);
  }
  if (maps.size() == 2) return;
  auto [fewer, without] = without_least_needed(maps, judges->middle);
  if (without < 2 * middle + 0.03) submit(std::move(fewer), false);
}

void Explorer::submit_best(const std::vector<Maps>& systems, double scale) {
  if (systems.empty() || systems[0].size() < 2 || systems[0].size() > max_maps) return;
  std::vector<MapLanes> lanes(systems[0].size());
  for (std::size_t lane = 0; lane < guess_count; ++lane) {
    for (std::size_t i = 0; i < lanes.size(); ++i)
      lanes[i].set(lane, systems[lane % systems.size()][i]);
  }
  const bool is_large = lanes.size() > 6;
  const Coverage nothing(subject, 1, 0);
  const std::vector<Goal> goals =
      nothing.goals(nothing.further_than(0), is_large ? 384 : 192, random);
  const GuessLanes collage_costs =
      register_maps(subject, lanes, goals,
                    {12, is_large ? 32U : 64U, 1, false, 0.97, in_every_lane(scale),
                     in_every_lane(std::max(1.5, scale / 4))},
                    random);

  std::vector<Maps> results(systems.size());
  std::vector<double> costs;
  for (std::size_t lane = 0; lane < systems.size(); ++lane) {
    for (const MapLanes& map : lanes) results[lane].push_back(tamed(map.get(lane)));
    costs.push_back((collage_costs[lane] + 0.003) * collage_magnification(results[lane]));
  }
  std::vector<std::size_t> order = ranking(costs);
  order.resize(std::min<std::size_t>(order.size(), 4));
  std::size_t best = order[0];
  for (const std::size_t lane : order) {
    costs[lane] *= judges->coarse.distance(results[lane]) + 0.02;
    if (costs[lane] < costs[best]) best = lane;
  }
  submit(std::move(results[best]), true);
}

}  // namespace ifsrender::fitting
