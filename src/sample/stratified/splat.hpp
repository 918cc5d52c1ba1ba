// Drawing one leaf of the walk: a run of the pool, moved by the piece's transform and counted.
#pragma once

#include "sample/density.hpp"
#include "sample/kernels.hpp"
#include "sample/stratified/footprint.hpp"
#include "sample/stratified/piece.hpp"
#include "sample/stratified/pool.hpp"

namespace ifsrender {

/// Adds the samples that fall in the plane's rows. Defined for the cells of a `Density`.
template <class Cell>
void splat(const Piece& piece, const Footprint& footprint, const Pool& pool, Light light,
           const Kernels& kernels, Plane<Cell>& plane);

}  // namespace ifsrender
