// Stretching a cloud over a training picture.
#pragma once

#include "geometry/geometry.hpp"
#include "options/options.hpp"

namespace ifsrender {

/// One of the eight symmetries of a square, as three bits.
enum Symmetry : unsigned { upright = 0, flip_x = 1, flip_y = 2, transpose = 4 };

/// The map that takes `box` to all the pixels but a border, with y up.
Affine stretch_over(const Box& box, Size size, int border, unsigned symmetry = upright);

}  // namespace ifsrender
