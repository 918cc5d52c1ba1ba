// Finding the maps of a picture: the inverse problem of Barnsley's collage theorem.
//
// The theorem says that if a few shrunken copies of a figure cover it closely, the attractor of
// their maps is close to the figure. The folders here are the steps, in this order: ink, search,
// polish, texture and tidy.
//
// The result depends only on the picture and the settings. So nothing here may use a clock, the C
// library's transcendental functions or an unstable sort, or draw two random numbers in an
// expression whose order is unspecified.
#pragma once

#include <cstdint>
#include "base/notice.hpp"
#include "fit/ink/figure.hpp"
#include "preset/document.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

struct FitSettings {
  std::size_t max_maps = 24;
  /// Multiplies the amount of search.
  double effort = 1;
  std::uint64_t seed = 0;
};

struct FitResult {
  /// Its `render` block lines it up with the picture.
  Value preset;
  /// From 0 to 1. See fit/overlap.hpp.
  double overlap = 0;
  Notices notices;

  /// What was taken for the figure, and the maps in the pixels of its grids.
  fitting::Figure figure;
  std::vector<Affine> collage;
};

/// Throws if the picture has no figure at all. The resources' `advance` is told of the progress.
FitResult fit_scan(const Scan& scan, const FitSettings& settings, const Resources& resources);

}  // namespace ifsrender
