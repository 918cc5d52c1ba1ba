// An estimate of the attractor's density, on a small square grid over the subject.
#pragma once

#include "fit/model.hpp"

namespace ifsrender::fitting {

class Shading {
 public:
  static constexpr int side = 256;

  /// It first assumes that brightness is the logarithm of density.
  explicit Shading(const Subject& subject);

  /// Its mean over the ink is 1.
  const Grid<float>& density() const { return density_; }
  /// 1 for a cell with ink, and otherwise 0.
  const Grid<float>& mask() const { return mask_; }
  double cells_per_pixel() const { return cells_per_pixel_; }
  /// From the subject's coordinates to this grid's.
  const Affine& to_cells() const { return to_cells_; }

  /// Learns how brightness follows from density by histogram matching, with the counts of a model
  /// that is nearly right.
  void match_histogram(const Grid<float>& counts);

  /// Where the map takes the density, on a grid that is coarser by `reduction`.
  Grid<float> image_under(const Affine& map, int reduction = 1) const;

 private:
  template <class Cell>
  Grid<float> resampled(const Grid<Cell>& pixels) const;
  void normalize();

  double cells_per_pixel_;
  Affine to_cells_;
  Grid<float> brightness_;
  Grid<float> mask_;
  Grid<float> density_;
};

}  // namespace ifsrender::fitting
