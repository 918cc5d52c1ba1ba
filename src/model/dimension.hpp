// An attractor's dimension, from its maps alone.
#pragma once

#include <optional>
#include <string_view>
#include "model/attractor.hpp"

namespace ifsrender {

struct Dimension {
  double value = 0;
  /// "similarity", "graph-directed" or "affinity".
  std::string_view method;
  /// The copies may overlap, or the maps are not similarities, so the truth may be lower.
  bool upper_bound = true;
};

/// None unless every map contracts, and none for a system with shapes, which has area.
std::optional<Dimension> theoretical_dimension(const Attractor& attractor);

}  // namespace ifsrender
