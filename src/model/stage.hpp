// The deterministic algorithm: every composition of so many maps, applied to a shape.
//
// Stage N is one copy of stage N - 1 under each map. So it is N layers of states over the shape's
// own, however many shapes that makes, and the sampler draws it as it draws anything.
#pragma once

#include <optional>
#include <vector>
#include "model/attractor.hpp"

namespace ifsrender {

/// The figure at stage 0.
struct Seed {
  Outline outline;
  Color color;
  /// Every stage's shapes stay in the picture.
  bool is_kept = false;
};

/// The convex hull, before any final map; or a box around the ink, where there are no bounds.
Outline hull_of(const Attractor& attractor);

/// The system whose attractor is the seed with all its images, for ever. It must have no
/// transitions.
System with_seed_kept(System system, const Seed& seed);

/// A system with shapes of its own, which is a tree, needs no seed and keeps them all. The bounds'
/// box holds every stage, so that all share one window. Throws if the graph would be too large.
Attractor stage_of(Attractor whole, const std::optional<Seed>& seed, int rounds);

/// How many filled shapes or segments the figure has; infinity for an attractor with no end.
double count_shapes(const Attractor& attractor);

struct PlacedShape {
  std::size_t outline;
  Affine transform;
  /// Of the last map or shape, and the running mix of them all.
  LinearRgb last_color;
  LinearRgb blended_color;
  /// The share of all the points that it has.
  double share;
};

/// Lists them all, so their count must be within reason.
std::vector<PlacedShape> list_shapes(const Attractor& attractor);

}  // namespace ifsrender
