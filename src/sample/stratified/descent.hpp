// Finding the pieces that a window can see.
//
// Pieces that miss the window are dropped, and those that cross its edge are split, until most of
// what is left would land inside. Where copies overlap, the pieces over one spot multiply without
// end, so they are resampled, as in a particle filter.
#pragma once

#include <cstdint>
#include "sample/sampler.hpp"
#include "sample/stratified/anchors.hpp"
#include "sample/stratified/population.hpp"

namespace ifsrender {

/// The piece for one of the root's edges, with no samples yet.
Piece first_piece(const Sampling& sampling, std::size_t edge);

struct Descent {
  /// Each with the share of the drawn points that it stands for.
  Population pieces;
  /// About how much of their mass lands in the window, as a share.
  double landing = 0;
  bool resampled = false;
  /// Unused random bits, for sharing out the samples.
  std::uint64_t bits = 0;
};

/// The attractor must have a box for each state.
Descent descend_to_window(const Sampling& sampling, const Anchors& anchors);

}  // namespace ifsrender
