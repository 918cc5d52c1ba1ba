#include "sample/stratified/plan.hpp"
#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>
#include "model/path.hpp"

namespace ifsrender {
namespace {

using namespace tuning;

// Leaves of the walk, picked in proportion to their samples.
std::vector<Path> random_leaves(const StateGraph& graph, const Anchors& anchors, const Focus& focus,
                                double leaf_samples, double samples, Random& random) {
  const auto wanted = static_cast<std::size_t>(std::clamp(
      std::sqrt(samples) / root_samples_per_trial_leaf, min_trial_leaves, max_trial_leaves));
  const auto needed = static_cast<std::size_t>(min_trial_leaves / 2);
  double steps_left = std::max(samples / samples_per_trial_step, min_pool_budget);

  std::vector<Path> leaves;
  while (leaves.size() < wanted && (steps_left > 0 || leaves.size() < needed)) {
    const Piece piece = focus.sample(random.bits());
    const std::vector<Point>& points = anchors.of(piece.state);
    const double state_size = length(points[0] - points[1]) + length(points[2] - points[3]);
    auto share = static_cast<double>(piece.samples);
    Path path = {piece.transform, piece.state};
    steps_left -=
        path.extend_while(graph, random, deepest, [&](const Path& so_far, const Edge* last) {
          if (last != nullptr) share *= last->probability;
          return share > leaf_samples &&
                 so_far.transform.rough_stretch() * state_size > settled_trial_size;
        });
    leaves.push_back(path);
  }
  return leaves;
}

// Each leaf draws a point from each of two anchors, one counting +1 and the other -1. Returns the
// sum over pairs of different leaves of the product of what they put in the same pixel.
double agreement(const std::vector<Path>& leaves, const Anchors& anchors, const Window& window,
                 std::size_t round) {
  // The sum of the marks in each pixel, in a hash table with linear probing.
  struct Slot {
    std::uint64_t pixel = 0;
    std::int64_t sum = 0;
  };
  std::vector<Slot> slots(std::bit_ceil(4 * leaves.size()));
  std::int64_t pairs = 0;
  const auto mark = [&](std::uint64_t pixel, int sign) {
    if (pixel == 0) return;
    auto at = static_cast<std::size_t>(below(slots.size(), hash(pixel, 0)));
    while (slots[at].pixel != 0 && slots[at].pixel != pixel) at = (at + 1) & (slots.size() - 1);
    pairs += sign * slots[at].sum;
    slots[at] = {pixel, slots[at].sum + sign};
  };

  const auto pixel = [&](const Path& leaf, std::size_t anchor) -> std::uint64_t {
    const Point p = leaf.transform(anchors.of(leaf.state)[anchor]);
    if (!window.pixel_box().contains(p)) return 0;
    // Different states have different pools, whose errors do not add up.
    return std::uint64_t{leaf.state} << 48 | static_cast<std::uint64_t>(p.y) << 24 |
           static_cast<std::uint64_t>(p.x);
  };
  for (const Path& leaf : leaves) {
    const std::uint64_t plus = pixel(leaf, 2 * round);
    const std::uint64_t minus = pixel(leaf, 2 * round + 1);
    if (plus == minus) continue;
    mark(plus, 1);
    mark(minus, -1);
  }
  return static_cast<double>(pairs);
}

// The chance that two pieces put one pool point in the same pixel, beyond the chance that they put
// two different points there. A pool of P points adds this chance / P to the picture's variance,
// where n independent samples have 1 / n. It is high when many paths give nearly one transform:
// with symmetries, maps that commute, or maps that barely shrink.
double repeat_chance(const Sampling& sampling, const Anchors& anchors, const Focus& focus,
                     double leaf_samples) {
  Random random(seed_for(SeedUse::plan, sampling.seed));
  const std::vector<Path> leaves =
      random_leaves(sampling.attractor.graph, anchors, focus, leaf_samples,
                    static_cast<double>(sampling.samples), random);
  double sum = 0;
  for (std::size_t round = 0; round < trial_rounds; ++round) {
    sum += agreement(leaves, anchors, sampling.window, round);
  }
  return sum / static_cast<double>(trial_rounds * leaves.size() * (leaves.size() - 1));
}

}  // namespace

Plan make_plan(const Sampling& sampling, const Anchors& anchors, const Focus& focus) {
  const auto samples = static_cast<double>(sampling.samples);
  const auto pools = static_cast<double>(sampling.attractor.graph.states.size() - 1);
  const double point_cost =
      pools * (pool_point_steps + anchors.mean_steps() / anchor_path_over_pool_path);
  const double budget = std::max(samples / 2, min_pool_budget);
  const double affordable = std::min(budget / point_cost, largest_pool / pools);

  // The size that would do if no two leaves put the pool in the same place.
  const double ideal =
      std::min(pool_per_root_sample * std::sqrt(samples / pools), largest_usual_pool);
  const double usual = std::max(std::min(ideal, affordable), smallest_pool);
  const double leaf_samples = std::clamp(usual / pool_over_leaf, smallest_leaf, largest_leaf);

  // The size that keeps the noise from reusing the pool well below the orbit's.
  const double chance =
      focus.samples() == 0 ? 0 : repeat_chance(sampling, anchors, focus, leaf_samples);
  const double needed = orbit_variance_over_reuse * samples * chance;

  const double pool_size = std::max(usual, std::min(needed, affordable));
  const bool is_quiet = std::max(needed / max_reuse_excess, smallest_pool) <= affordable;
  const bool is_aimed = focus.mass() <= min_mass_for_orbits;
  return {.pool_size = static_cast<std::size_t>(pool_size),
          .leaf_samples = static_cast<std::uint64_t>(leaf_samples),
          .pays = is_quiet || is_aimed};
}

}  // namespace ifsrender
