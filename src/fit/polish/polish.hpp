// Polishing a model to a fraction of a pixel, by the Lucas-Kanade method.
//
// The model is drawn on the picture's own pixels. Wherever its brightness changes from one pixel to
// the next, the errors there say whether that edge should advance or retreat. The edges' addresses
// turn those votes into a Gauss-Newton step for the maps.
#pragma once

#include "fit/polish/comparison.hpp"

namespace ifsrender::fitting {

/// Returns the best of the models that it passes through, which may be the first.
Scored polish(const Comparer& comparer, Model model, int steps, std::uint64_t samples);

}  // namespace ifsrender::fitting
