// How a point of the attractor moves when the maps change, by the chain rule along its address.
//
// A point is some map's image of an earlier point, which is the image of another, and so on. The
// list of those maps is the point's address. Each of them moves the point a little, and the later
// maps shrink that movement.
#pragma once

#include <cstdint>
#include <span>
#include <vector>
#include "fit/least_squares.hpp"
#include "fit/subject.hpp"

namespace ifsrender::fitting {

/// A point that `map` made from the node with the index `parent`.
struct Node {
  FloatPoint point;
  std::uint32_t parent;
  std::uint32_t map;
};

/// A map in floats, for loops that make many nodes.
struct FloatMap {
  explicit FloatMap(const Affine& m)
      : first(Subject::narrowed({m.a, m.c})),
        second(Subject::narrowed({m.b, m.d})),
        offset(Subject::narrowed({m.e, m.f})) {}

  FloatPoint operator()(FloatPoint p) const {
    return {first.x * p.x + (second.x * p.y + offset.x),
            first.y * p.x + (second.y * p.y + offset.y)};
  }

  FloatPoint first;
  FloatPoint second;
  FloatPoint offset;
};

/// The Gauss-Newton equations for moving some nodes. Each map has six unknowns, which are in
/// pixels because they apply to whitened points.
class MotionEquations {
 public:
  MotionEquations(const Subject& subject, Maps maps);

  /// Selects a node, and the unit direction in which its motion matters.
  void select(std::span<const Node> nodes, std::size_t node, Point direction);
  /// See `NormalEquations`. The value is the distance that the selected node should move.
  void add_to_matrix(double weight) { equations_.add_to_matrix(row_, weight); }
  void add_to_right_side(double weighted_value) {
    equations_.add_to_right_side(row_, weighted_value);
  }

  /// The maps after a step with Levenberg-Marquardt damping. The step is multiplied by `gain`, and
  /// no unknown changes by more than `limit`.
  Maps stepped(double damping, double gain, double limit) const;

 private:
  const Subject* subject_;
  Maps maps_;
  NormalEquations equations_;
  std::vector<double> row_;
};

}  // namespace ifsrender::fitting
