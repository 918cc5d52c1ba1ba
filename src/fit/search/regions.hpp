// Guessing which points make up one copy: by an ellipse, a half-plane or a k-means cluster.
#pragma once

#include <vector>
#include "fit/search/coverage.hpp"

namespace ifsrender::fitting {

/// Some of the points, and never fewer than four unless they are all.
SampleSet random_region(const Subject& subject, const SampleSet& points, Random& random);

/// Cuts the points into clusters of unequal size. Some may be empty.
std::vector<SampleSet> random_clusters(const Subject& subject, const SampleSet& points,
                                       std::size_t count, Random& random);

/// The moments of the area that the points belong to. See `ellipse_of`.
Affine ellipse_around(const Subject& subject, const SampleSet& points);

/// Every so many of the points, to leave about `count`.
SampleSet thinned(const SampleSet& points, std::size_t count);

}  // namespace ifsrender::fitting
