// Step 6, the splat: drawing a leaf as a run of its pool, moved by its transform and counted.
#pragma once

#include "sample/density.hpp"
#include "sample/kernels.hpp"
#include "sample/stratified/footprint.hpp"
#include "sample/stratified/piece.hpp"
#include "sample/stratified/pool.hpp"

namespace ifsrender {

/// Adds the samples that fall in `rows`, which the plane must have. Defined for the cells of a
/// `Density`.
template <class Cell>
void splat(const Piece& piece, const Footprint& footprint, const Pool& pool, LinearRgb color,
           const Kernels& kernels, Rows rows, Plane<Cell>& plane);

}  // namespace ifsrender
