// Recognising a step of the chaos game in what a block of code computes. A block takes a step if it
// leaves two values that are affine forms of the same two symbols, whatever they are called.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>
#include "geometry/geometry.hpp"
#include "import/code/symbolic.hpp"

namespace ifsrender::code {

/// What one path through a block leaves behind.
struct Outcome {
  double probability;
  /// The values that it assigned or returned, in order, with their variables' names as keys.
  std::vector<Symbolic> values;
};

constexpr std::string_view fault_of_3d = "is 3D, and only 2D systems can be drawn";

struct Step {
  struct Map {
    Affine transform;
    double weight;
    /// As for `Symbolic::origin`. It puts the maps in the order of the text.
    std::size_t origin;
  };

  std::vector<Map> maps;
  /// The symbols for the old point.
  std::vector<std::string> coordinates = {};
  /// True if the new point replaces the old one in the same variables, so the step is complete.
  bool is_closed = false;
  /// True if the block only scales one value, which is a map only if that value is a point.
  bool is_scalar = false;
  /// Why the block has a map that could not be read. The step is then of no use.
  std::string fault = {};
  /// Why the maps or their weights may be wrong.
  std::string doubt = {};

  // The rest describes the block.
  int line = 0;
  std::string name = {};
  bool has_weights = false;
  bool has_picked = false;
  bool is_branch = false;
};

/// `parameters` are those of the function that the block is the body of, if any.
std::optional<Step> find_step(const std::vector<Outcome>& outcomes,
                              const std::vector<std::string>& parameters);

/// Whether the names differ only as `old_x` and `old_y` do, or `p[0]` and `p[1]`, or `u` and `v`.
bool are_twins(std::string_view first, std::string_view second);

}  // namespace ifsrender::code
