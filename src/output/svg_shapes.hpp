// The shapes of a stage or a finite tree, as SVG paths.
#pragma once

#include <string>
#include "overlay/layout.hpp"
#include "preset/scene.hpp"

namespace ifsrender {

/// The corners that the figure's shapes would need, or zero if it is not made of shapes. Throws if
/// there are too many shapes.
double count_svg_corners(const Attractor& attractor);
/// Throws if one file would have too many corners.
void require_few_corners(double corners);

/// One path for each colour, clipped to the plot. It is empty if no shape is visible.
std::string svg_shapes(const Scene& scene, const Layout& layout);

}  // namespace ifsrender
