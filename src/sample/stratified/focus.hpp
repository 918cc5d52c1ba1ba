// Step 2, the focus: giving the samples to the pieces that the window can see.
//
// This is what makes a deep zoom cost no more than the whole picture.
#pragma once

#include <vector>

#include "sample/sampler.hpp"
#include "sample/stratified/anchors.hpp"
#include "sample/stratified/piece.hpp"

namespace ifsrender {

struct Focus {
  /// They hold all the samples between them, unless the window misses the attractor.
  std::vector<Piece> pieces;
  /// The share of the drawn points that the pieces stand for.
  double mass = 1;
};

Focus focus_on_window(const Sampling& sampling, const Anchors& anchors);

}  // namespace ifsrender
