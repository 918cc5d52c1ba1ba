#include "fit/search/registration.hpp"
#include <vector>
#include "fit/least_squares.hpp"

namespace ifsrender::fitting {

void step_maps(const Subject& subject, const EquationLanes& equations, const StepRule& rule,
               MapLanes& maps) {
  // With these, the damping resists the mean square of the distance that the copy moves.
  const Affine covariance = subject.spread() * subject.spread();
  const SymmetricBlock moments = {covariance.a, covariance.b, 0, covariance.d, 0, 1};
  for (std::size_t lane = 0; lane < guess_count; ++lane) {
    const double pull = equations.matrix[0][5][lane] + equations.matrix[2][5][lane];
    const double damping = rule.damping * pull + 0.003 * equations.matches[lane] + 1e-6;
    std::array<SymmetricBlock, 3> blocks;
    std::array<double, 6> gradient;
    for (std::size_t k = 0; k < 6; ++k) {
      blocks[0][k] = equations.matrix[0][k][lane] + damping * moments[k];
      blocks[1][k] = equations.matrix[1][k][lane];
      blocks[2][k] = equations.matrix[2][k][lane] + damping * moments[k];
      gradient[k] = equations.gradient[k][lane];
    }
    const auto [a, b, e, c, d, f] = solve_blocks(blocks[0], blocks[1], blocks[2], gradient);
    Affine map = changed(maps.get(lane), {a, b, c, d, e, f}, -rule.gain);
    constexpr double max_stretch = 1.1;
    if (norm_of(map) > max_stretch) map = scaled(map, std::min(1.0, max_stretch / map.stretch()));
    const double area = std::abs(map.determinant());
    if (area > rule.max_determinant) map = scaled(map, std::sqrt(rule.max_determinant / area));
    maps.set(lane, map);
  }
}

GuessLanes register_maps(const Subject& subject, std::span<MapLanes> maps,
                         std::span<const Goal> goals, const Schedule& schedule, Random& random) {
  std::vector<FloatPoint> sources(schedule.sources);
  std::vector<EquationLanes> equations(maps.size());
  Matching matching = {.ink = subject.nearest_table(schedule.is_fine),
                       .goals = goals,
                       .sources = sources,
                       .source_weight = static_cast<float>(schedule.source_weight),
                       .is_partial = schedule.is_partial,
                       .scale = schedule.first_scale};
  const std::size_t stride = Subject::half_sample / sources.size();
  const auto match_from = [&](std::size_t first) {
    for (std::size_t i = 0; i < sources.size(); ++i)
      sources[i] = Subject::narrowed(subject.sample(first + i * stride));
    std::fill(equations.begin(), equations.end(), EquationLanes{});
    return subject.kernels().match_copies(matching, maps, equations);
  };

  for (int round = 0; round < schedule.rounds; ++round) {
    // The reciprocal of the scale rises in even steps.
    const auto done = static_cast<float>(round) / static_cast<float>(schedule.rounds - 1);
    for (std::size_t lane = 0; lane < guess_count; ++lane) {
      matching.scale[lane] =
          1 / ((1 - done) / schedule.first_scale[lane] + done / schedule.last_scale[lane]);
    }
    match_from(random.index(stride));
    const StepRule rule = {0.03, round < schedule.rounds - 2 ? 1.6 : 1, schedule.max_determinant};
    for (std::size_t i = 0; i < maps.size(); ++i) step_maps(subject, equations[i], rule, maps[i]);
  }
  GuessLanes costs = match_from(stride / 2);
  for (float& cost : costs) cost /= static_cast<float>(goals.size());
  return costs;
}

}  // namespace ifsrender::fitting
