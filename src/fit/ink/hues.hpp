// How the ink's colours vary, apart from its strength.
#pragma once

#include <array>
#include <cstddef>
#include <vector>
#include "fit/ink/figure.hpp"

namespace ifsrender::fitting {

struct InkSample {
  InkSample(const Figure& figure, int x, int y);

  /// The pixel's colour, less the background's.
  std::array<double, 3> tint;
  double strength;
};

using InkSamples = std::vector<InkSample>;

/// From the faintest to the strongest.
InkSamples sorted_by_strength(InkSamples samples);
/// Cuts samples that are sorted into eight equal groups.
std::vector<InkSamples> bands_of_strength(const InkSamples& sorted);

/// The share of the tints' squares that is left, once each group's are explained as multiples of
/// one hue.
double hue_variance(const std::vector<InkSamples>& groups);

/// Whether the hue changes from place to place, so that a faint colour can pass for sparse ink.
bool has_many_hues(const Figure& figure);

}  // namespace ifsrender::fitting
