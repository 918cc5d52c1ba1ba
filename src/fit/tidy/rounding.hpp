// Putting a model in the unit square, and rounding its numbers where that fits as well.
#pragma once

#include "fit/polish/comparison.hpp"

namespace ifsrender::fitting {

struct TidyModel {
  /// Its attractor's box starts at (0, 0), with y up, and its longer side is about 1. The heaviest
  /// map comes first.
  Model model;
  /// From those coordinates to the subject's.
  Affine placement;

  /// The same model in the subject's coordinates.
  Model placed() const;
};

TidyModel tidied(const Comparer& comparer, const Model& model);

}  // namespace ifsrender::fitting
