// The mean and the spread of an attractor's points, which follow from its maps with no sampling.
#pragma once

#include <cmath>
#include <optional>
#include <span>
#include "model/system.hpp"

namespace ifsrender {

struct Moments {
  Point mean;
  /// As a symmetric matrix.
  Affine covariance;

  /// The root mean square of the distance from the mean.
  double radius() const { return std::sqrt(covariance.a + covariance.d); }
  /// The cloud's short axis over its long one.
  double roundness() const {
    return std::sqrt(std::abs(covariance.determinant())) / covariance.stretch();
  }
};

/// For maps that are chosen independently. None if the spread is infinite or zero.
std::optional<Moments> moments_of(std::span<const Map> maps);

}  // namespace ifsrender
