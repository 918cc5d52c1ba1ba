// The chamfer distance between a system's attractor and the ink, and its minimisation by the
// Levenberg-Marquardt method.
//
// It is the mean of a robust cost, from each point of the attractor to the nearest ink and from the
// ink to the nearest point. Unlike a collage, it is not fooled by maps that barely shrink.
#pragma once

#include <cstdint>
#include <vector>
#include "fit/search/flood.hpp"

namespace ifsrender::fitting {

/// It holds buffers, so each thread needs its own. No result depends on the earlier calls.
class Chamfer {
 public:
  /// The distance of an attractor that is far larger than the ink.
  static constexpr double hopeless = 99;

  /// Both sets are sampled on a grid with cells of this many pixels.
  Chamfer(const Subject& subject, int cell_size);

  double distance(const Maps& maps);
  /// Moves the maps, and returns their new distance. Each step rests on about `rows` matches.
  double refine(Maps& maps, int steps, std::size_t rows = 800);

 private:
  /// A node, and how far it is from where it should be.
  struct Miss {
    std::uint32_t node;
    FloatPoint error;
    float weight;
  };
  struct Neighbour {
    std::ptrdiff_t offset;
    float distance;
  };

  Miss nearest_node(FloatPoint target) const;
  MotionEquations linearize(const Maps& maps, std::size_t rows) const;

  const Subject& subject_;
  /// One inked pixel from each cell that has any.
  std::vector<FloatPoint> targets_;
  Flood flood_;
  /// The cells around a cell, nearest first.
  std::vector<Neighbour> neighbours_;
  /// Errors up to these sizes come from the sampling, and are not counted.
  float node_slack_;
  float target_slack_;
  /// One over the square of the distance at which a miss starts to count as an outlier.
  float per_square_;
  std::vector<Miss> misses_;
};

}  // namespace ifsrender::fitting
