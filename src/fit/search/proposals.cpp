#include "fit/search/proposals.hpp"
#include "fit/search/regions.hpp"
#include "fit/search/registration.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

// If the maps are too few, some are repeated.
MapLanes in_lanes(const Maps& maps) {
  MapLanes lanes;
  for (std::size_t lane = 0; lane < guess_count; ++lane) lanes.set(lane, maps[lane % maps.size()]);
  return lanes;
}

class Proposer {
 public:
  Proposer(const Subject& subject, const Coverage& coverage, Random& random)
      : subject_(subject),
        coverage_(coverage),
        random_(random),
        uncovered_(coverage.further_than(coverage.tolerance_in_pixels() / 2)) {}

  bool has_work() const { return uncovered_.size() >= 4; }

  void run_batch(const Pool& pool) {
    Maps maps;
    if (pool.members().size() > 20 && random_.chance(0.125)) maps = combinations(pool);
    while (maps.size() < guess_count) add_rough_maps(maps);
    MapLanes lanes = in_lanes(maps);
    Schedule schedule = {12, 64, 3, true, 0.96, {}, {}};
    for (std::size_t lane = 0; lane < guess_count; ++lane) {
      const double scale = 0.05 * norm_of(lanes.get(lane) * subject_.spread()) + 1;
      schedule.first_scale[lane] = static_cast<float>(scale);
      schedule.last_scale[lane] =
          static_cast<float>(std::min(scale, std::max(1.0, coverage_.tolerance_in_pixels() / 2)));
    }
    register_maps(subject_, {&lanes, 1}, coverage_.goals(uncovered_, 128, random_), schedule,
                  random_);
    for (std::size_t lane = 0; lane < guess_count; ++lane) {
      if (!subject_.can_use(lanes.get(lane))) continue;
      found_.push_back(lanes.get(lane));
      costs_.push_back(-coverage_.score(Candidate(subject_, found_.back())));
    }
  }

  std::vector<Pool::Member> finish() {
    Maps best;
    for (const std::size_t i : ranking(costs_)) {
      const auto is_same = [&](const Affine& map) { return subject_.distance(map, found_[i]) < 3; };
      if (best.size() < guess_count && std::none_of(best.begin(), best.end(), is_same))
        best.push_back(found_[i]);
    }
    if (best.empty()) return {};
    MapLanes lanes = in_lanes(best);
    const double tolerance = coverage_.tolerance_in_pixels();
    register_maps(subject_, {&lanes, 1}, coverage_.goals(uncovered_, 384, random_),
                  {14, 256, 4, true, 0.97, in_every_lane(std::max(2.5, tolerance / 2)),
                   in_every_lane(std::max(0.7, tolerance / 3)), true},
                  random_);
    std::vector<Pool::Member> candidates;
    for (std::size_t lane = 0; lane < best.size(); ++lane) {
      if (subject_.can_use(lanes.get(lane)))
        candidates.push_back(std::make_shared<const Candidate>(subject_, lanes.get(lane)));
    }
    return candidates;
  }

 private:
  Maps combinations(const Pool& pool) {
    Maps maps;
    for (int attempt = 0; attempt < 200 && maps.size() < guess_count; ++attempt) {
      const Affine& good = pool.tournament(13, random_);
      const Affine& other = pool.tournament(random_.chance(0.5) ? 13 : 1, random_);
      if (const auto map = combine_maps(subject_, other, good, random_)) maps.push_back(*map);
    }
    return maps;
  }

  // Tries sixteen turns of the ink on one region, and keeps the best two.
  void add_rough_maps(Maps& maps) {
    const SampleSet region = random_region(subject_, uncovered_, random_);
    const Affine ellipse = ellipse_around(subject_, region);
    const double radius = norm_of(ellipse);
    const bool is_nearly_all = region.size() > Subject::sample_size * 5 / 6;
    const double growth = is_nearly_all         ? random_.between(0.8, 0.97)
                          : random_.chance(0.5) ? 1
                                                : random_.between(0.9, 1.4);
    const bool keeps_shape = random_.chance(0.4);
    const Affine outer = keeps_shape
                             ? Affine::similarity(radius / subject_.radius(), 0, offset_of(ellipse))
                             : ellipse;
    const Affine inner = keeps_shape ? Affine() : subject_.whitening();
    const double angle = random_.between(0, 360);
    MapLanes lanes;
    for (std::size_t lane = 0; lane < guess_count; ++lane) {
      const Affine map = outer * one_of_sixteen_turns(angle, lane) * inner;
      lanes.set(lane, scaled(map, std::min(growth, 0.97 / map.stretch())));
    }
    const Schedule schedule = {9,
                               32,
                               random_.between(1, 3),
                               true,
                               0.95,
                               in_every_lane(0.25 * radius + 1),
                               in_every_lane(0.06 * radius + 1)};
    const std::vector<Goal> goals = Coverage(subject_, 1, 0).goals(region, 32, random_);
    const std::vector<std::size_t> order =
        ranking(register_maps(subject_, {&lanes, 1}, goals, schedule, random_));
    maps.insert(maps.end(), {lanes.get(order[0]), lanes.get(order[1])});
  }

  const Subject& subject_;
  const Coverage& coverage_;
  Random& random_;
  SampleSet uncovered_;
  Maps found_;
  std::vector<double> costs_;
};

}  // namespace

std::vector<Pool::Member> propose_maps(const Subject& subject, const Coverage& coverage,
                                       const Pool& pool, int batches, Random& random) {
  Proposer proposer(subject, coverage, random);
  if (!proposer.has_work()) return {};
  for (int batch = 0; batch < batches; ++batch) proposer.run_batch(pool);
  return proposer.finish();
}

std::optional<Affine> combine_maps(const Subject& subject, const Affine& first,
                                   const Affine& second, Random& random) {
  const std::optional<Affine> factor = random.chance(0.7) ? second.inverse() : second;
  if (!factor) return {};
  const Affine map = random.chance(0.5) ? *factor * first : first * *factor;
  if (!subject.can_use(map)) return {};
  return map;
}

}  // namespace ifsrender::fitting
