// The maps' weights: a first guess by expectation-maximisation, and Gauss-Newton steps from there.
#pragma once

#include "fit/polish/comparison.hpp"

namespace ifsrender::fitting {

/// Tries several guesses at how brightness follows from density, and keeps the best.
Model with_guessed_weights(const Comparer& comparer, Maps maps);

/// Moves the weights towards the picture's shading. `earlier` is an independent drawing of nearly
/// the same model: slopes from the drawing that gives the errors would share its noise.
void improve_weights(const Comparer& comparer, const Comparison& now, const Comparison& earlier,
                     const Trace& trace, Model& model);

}  // namespace ifsrender::fitting
