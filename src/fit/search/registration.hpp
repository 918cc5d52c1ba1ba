// Registration by iterative closest points (ICP): moving maps until their copies of the ink lie on
// the ink.
//
// Each round matches points in both directions. Points of a copy are pulled into the ink, and the
// nearest point of a copy is pulled to each goal. Without the goals, a copy would shrink to a dot.
// Distances are measured from point to plane, under a robust loss whose scale falls in each round.
#pragma once

#include <span>
#include "fit/subject.hpp"

namespace ifsrender::fitting {

struct Schedule {
  int rounds;
  /// How many points of each copy are matched. It is a power of two.
  std::size_t sources;
  /// See `Matching` for these two.
  double source_weight;
  bool is_partial;
  double max_determinant;
  /// In pixels.
  GuessLanes first_scale;
  GuessLanes last_scale;
  bool is_fine = false;
};

inline GuessLanes in_every_lane(double value) {
  GuessLanes lanes;
  lanes.fill(static_cast<float>(value));
  return lanes;
}

/// Improves the system that each lane holds, and returns its mean cost for a goal.
GuessLanes register_maps(const Subject& subject, std::span<MapLanes> maps,
                         std::span<const Goal> goals, const Schedule& schedule, Random& random);

struct StepRule {
  /// How much a step is held back, as a share of the pull on the map.
  double damping;
  /// A gain above 1 makes up for matches that always fall short of the true ones.
  double gain;
  double max_determinant;
};

/// Takes one Gauss-Newton step in each lane.
void step_maps(const Subject& subject, const EquationLanes& equations, const StepRule& rule,
               MapLanes& maps);

}  // namespace ifsrender::fitting
