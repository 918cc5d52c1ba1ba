// A binary tree, as a system.
#pragma once

#include <cstdint>
#include <optional>
#include "model/system.hpp"

namespace ifsrender {

/// The trunk runs from (0, 0) to (0, 1). Each branch forks into two that are `ratio` times as long
/// and turned by `angle` degrees to each side.
struct Tree {
  double ratio = 0.7;
  double angle = 30;
  /// Levels, the trunk included. Without it the tree branches for ever.
  std::optional<int> depth;
  /// The width of the trunk at the ground.
  double width = 0.1;
  bool leaves = false;
  /// A leaf's radius; by default it follows the length of the last branches.
  std::optional<double> leaf_size;
  /// The largest random change to a branch's angle, in degrees, and to its length, as a fraction.
  double angle_jitter = 0;
  double length_jitter = 0;
  std::uint64_t seed = 0;
  Color trunk_color = Color::from_hex(0x9a6a3f);
  Color leaf_color = Color::from_hex(0x58b947);
};

/// The indices in a tree's `System::outlines`. The disc is a polygon inside the unit circle.
constexpr std::size_t branch_outline = 0;
constexpr std::size_t disc_outline = 1;

/// A finite tree is shapes alone. An endless one is two maps and the trunk.
System build_tree(const Tree& tree);

/// The radius that its leaves have, or would have.
double leaf_radius(const Tree& tree);

}  // namespace ifsrender
