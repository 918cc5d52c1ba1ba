// Choosing a few maps whose images of the density add up to the density, by matching pursuit with
// exchanges and with weights that may not be negative.
#pragma once

#include <vector>
#include "fit/texture/shading.hpp"

namespace ifsrender::fitting {

class Pursuit {
 public:
  Pursuit(const Subject& subject, const Shading& shading, const Threads& threads);

  /// Adds maps to choose from, unless it has nearly the same ones.
  void offer(const Maps& maps);
  /// The weights are the shares of the density that the images explain. It then forgets some of the
  /// oldest maps that it did not choose.
  Model choose(std::size_t max_maps);
  /// Call this when the shading has changed.
  void update();

 private:
  struct Atom {
    Affine map;
    Grid<float> features;
  };

  Grid<float> features_of(const Affine& map) const;
  void measure_from(std::size_t first);

  const Subject& subject_;
  const Shading& shading_;
  const Threads& threads_;
  /// Errors are taken relative to the density nearby.
  Grid<float> importance_;
  Grid<float> wanted_;
  std::vector<Atom> atoms_;
  /// The last choice is this many of the first atoms.
  std::size_t chosen_count_ = 0;
};

}  // namespace ifsrender::fitting
