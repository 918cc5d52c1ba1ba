// A system that is being fitted, and the two ways to sample it on the subject's pixels.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>
#include "fit/sensitivity.hpp"
#include "model/system.hpp"
#include "os/threads.hpp"

namespace ifsrender::fitting {

struct Model {
  Maps maps;
  /// They add up to 1.
  std::vector<double> weights;
  /// How wide the picture's dots or lines are, as the standard deviation of a blur in pixels.
  double pen = 0;

  /// Sets the weights in proportion to these, but leaves no map without some.
  void weigh(std::vector<double> amounts);
  Model without(std::size_t map) const;
  System system() const;
};

/// The renderer's own hit counts, scaled to what its usual number of samples would give. Returns
/// nothing if the system has no attractor.
std::optional<Grid<float>> draw_counts(const Subject& subject, const Model& model,
                                       std::uint64_t samples, std::uint64_t seed,
                                       const Threads& threads);

/// An orbit of the chaos game, which remembers how it came to each pixel.
class Trace {
 public:
  Trace(const Subject& subject, const Model& model, std::size_t steps, std::uint64_t seed);

  std::span<const Node> nodes() const { return nodes_; }
  /// A node in this pixel, or else in the block of 4 by 4 around it. Zero if there is none.
  std::uint32_t node_near(int x, int y) const {
    const std::uint32_t own = in_pixel_.get(x, y);
    return own != 0 ? own : in_block_.get(x / block, y / block);
  }

 private:
  static constexpr int block = 4;

  std::vector<Node> nodes_;
  Grid<std::uint32_t> in_pixel_;
  Grid<std::uint32_t> in_block_;
};

}  // namespace ifsrender::fitting
