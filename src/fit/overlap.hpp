// The score that a fit reports: the intersection over union of the picture's ink and the model's.
#pragma once

#include "fit/polish/comparison.hpp"

namespace ifsrender::fitting {

double intersection_over_union(const InkGrid& first, const InkGrid& second);

/// The inks are compared in cells of 2 by 2 pixels. For a plot of separate dots, the cells are
/// large enough to bridge the gaps between them.
double measure_overlap(const Comparer& comparer, const Model& model);

}  // namespace ifsrender::fitting
