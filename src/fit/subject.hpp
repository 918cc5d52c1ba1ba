// The figure, prepared for the search: a table of the nearest ink, and a sample of its points.
//
// From here on, coordinates are pixels from the ink's centroid, with y down.
#pragma once

#include <algorithm>
#include <span>
#include <vector>
#include "fit/ink/figure.hpp"
#include "fit/maps.hpp"
#include "sample/kernels.hpp"

namespace ifsrender::fitting {

/// Read-only once built, so any number of threads may share it.
class Subject {
 public:
  /// The sample has this many points of the outline, and then as many of the whole area. In each
  /// half, neighbours in the order are neighbours in the plane.
  static constexpr std::size_t half_sample = 1024;
  static constexpr std::size_t sample_size = 2 * half_sample;

  Subject(const Figure& figure, const Kernels& kernels, Random random);
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;

  const Kernels& kernels() const { return kernels_; }

  /// The ink, cropped, and reduced if it is large. Its strongest parts are at 255.
  const InkGrid& ink() const { return ink_; }
  /// The part of that ink that the search matches: all of it, or else the centres of its large
  /// dots.
  const InkGrid& core() const { return core_; }
  /// Where the point (0, 0) is, in pixels from that grid's corner.
  Point origin() const { return origin_; }
  Point center_of(int x, int y) const { return Point{x + 0.5, y + 0.5} - origin_; }
  /// From our coordinates to the pixels of the figure's own grids.
  const Affine& to_figure() const { return to_figure_; }

  /// Nearly all of the ink is far from any edge.
  bool is_solid() const { return is_solid_; }
  /// The ink's strength varies inside it, and so tells how dense the attractor is.
  bool is_shaded() const { return is_shaded_; }

  /// The strength also varies with the colours, so it is a poor guide to the density.
  bool is_multicolored() const { return is_multicolored_; }

  /// The picture may have cut off whatever lies outside this box. A side is infinitely far away
  /// unless the ink reaches the picture's edge there.
  const Box& in_view() const { return in_view_; }

  /// The ink's moments as a map, and its inverse. See `ellipse_of`.
  const Affine& spread() const { return spread_; }
  const Affine& whitening() const { return whitening_; }
  double radius() const { return norm_of(spread_); }
  /// The RMS distance between the two maps' images of the ink's points.
  double distance(const Affine& first, const Affine& second) const;
  /// Whether the map contracts, and puts the ink anywhere near the picture.
  bool can_use(const Affine& map) const;
  /// A random change to a map, which moves the ink's images by about this many pixels.
  Affine random_change(double pixels, Random& random) const;

  Point sample(std::size_t i) const { return {xs_[i], ys_[i]}; }
  Run samples() const { return {xs_.data(), ys_.data(), sample_size}; }

  /// The coarse table is a quarter of the size, so more of it stays in the CPU's caches.
  NearestInk nearest_table(bool is_fine) const;
  FloatPoint nearest_ink(FloatPoint p) const {
    const auto cell = [](float position, double origin, int count) {
      return static_cast<int>(
          std::clamp(position + static_cast<float>(origin), 0.0F, static_cast<float>(count - 1)));
    };
    const std::int32_t packed =
        nearest_(cell(p.x, origin_.x, ink_.width()), cell(p.y, origin_.y, ink_.height()));
    return narrowed(center_of(packed & 0xffff, packed >> 16));
  }

  static FloatPoint narrowed(Point p) { return {static_cast<float>(p.x), static_cast<float>(p.y)}; }

 private:
  void choose_samples(Random& random);

  const Kernels& kernels_;
  InkGrid ink_;
  InkGrid core_;
  Point origin_;
  Affine to_figure_;
  Box in_view_;
  bool is_solid_ = false;
  bool is_shaded_ = false;
  bool is_multicolored_ = false;
  Affine spread_;
  Affine whitening_;
  Grid<std::int32_t> nearest_;
  Grid<std::int32_t> coarse_nearest_;
  std::vector<float> xs_;
  std::vector<float> ys_;
};

}  // namespace ifsrender::fitting
