// The deterministic algorithm: every composition of so many maps, applied to a shape.
//
// Stage N is one copy of stage N - 1 under each map. So it is N layers of states over the shape's
// own, however many shapes that makes, and the sampler draws it as it draws anything.
#pragma once

#include <optional>
#include <vector>
#include "model/attractor.hpp"

namespace ifsrender {

/// The shape that the construction starts from, which is the figure at stage 0.
struct InitialShape {
  Outline outline;
  Color color;
  /// Every stage's shapes stay in the picture.
  bool is_kept = false;
};

/// The convex hull, before any final map; or a box around the ink, where there are no bounds.
Outline hull_of(const Attractor& attractor);

/// The system whose attractor is the initial shape together with all its images. The system must
/// have no transitions.
System with_shape_kept(System system, const InitialShape& initial);

/// Builds a stage. A tree has shapes of its own and keeps them all, so it needs no initial shape.
/// The bounding box contains every stage, so that all stages share one window. Throws if the graph
/// would be too large. An outlined stage has a segment in place of each side of each shape.
Attractor stage_of(Attractor whole, const std::optional<InitialShape>& initial, int rounds,
                   bool is_outlined = false);

/// How many filled shapes or segments the figure has; infinity for an attractor with no end.
double count_shapes(const Attractor& attractor);

struct PlacedShape {
  std::size_t outline;
  Affine transform;
  /// The colour of the last map or shape, and the blend of the colours along the whole path.
  LinearRgb last_color;
  LinearRgb blended_color;
  /// The blend of the indices, or `no_index`.
  float index;
  /// The shape's share of all the samples.
  double share;
  /// The number of maps that placed it.
  int depth = 0;
};

/// Lists every shape, so check `count_shapes` first. A kept shape comes just before the shapes of
/// the later stages that grow from it.
std::vector<PlacedShape> list_shapes(const Attractor& attractor);

}  // namespace ifsrender
