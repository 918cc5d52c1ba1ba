// A picture that shows how a fit came about, in four panels.
#pragma once

#include "fit/fit.hpp"
#include "image/image.hpp"

namespace ifsrender {

/// The panels are the input, the ink, each map's copy of the ink, and the attractor.
Image draw_fit_report(const FitResult& fit, const Resources& resources);

}  // namespace ifsrender
