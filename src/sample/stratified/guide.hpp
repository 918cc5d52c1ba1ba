// Estimating how much of a piece lands in the window, for a descent in which boxes say too little.
//
// Where maps barely shrink, the ink fills a tiny part of each piece's box, so the box says little.
// But the ink is then a sum of many small steps, and so is close to a Gaussian.
#pragma once

#include <cstdint>
#include <vector>
#include "options/window.hpp"
#include "sample/stratified/anchors.hpp"

namespace ifsrender {

class Guide {
 public:
  Guide(const Anchors& anchors, std::size_t states, const Window& window);

  /// The overlap of the piece's Gaussian with the window's: from 0 to 1, and 0 only by underflow.
  double window_overlap(const Affine& transform, std::uint32_t state) const;

  /// The middle of the piece's ink, in pixels.
  Point center(const Affine& transform, std::uint32_t state) const {
    return transform(states_[state].mean);
  }

 private:
  struct Gaussian {
    Point mean;
    double xx = 0;
    double xy = 0;
    double yy = 0;
  };

  std::vector<Gaussian> states_;
  Gaussian window_;
};

}  // namespace ifsrender
