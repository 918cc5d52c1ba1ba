// Small operations on affine maps that the steps of fitting share.
#pragma once

#include <algorithm>
#include <span>
#include <vector>
#include "base/portable_math.hpp"
#include "base/random.hpp"
#include "geometry/geometry.hpp"

namespace ifsrender::fitting {

using Maps = std::vector<Affine>;

/// A map that shrinks less than this takes too long to draw. One that is nearly the identity would
/// also cover any picture without explaining it.
constexpr double max_spectral_radius = 0.985;

/// Multiplies the matrix, and keeps the offset.
inline Affine scaled(const Affine& m, double k) {
  return {k * m.a, k * m.b, k * m.c, k * m.d, m.e, m.f};
}

/// Adds `k` times each of the change's six numbers.
inline Affine changed(const Affine& m, const Affine& change, double k = 1) {
  return {m.a + k * change.a, m.b + k * change.b, m.c + k * change.c,
          m.d + k * change.d, m.e + k * change.e, m.f + k * change.f};
}

inline Point offset_of(const Affine& map) { return {map.e, map.f}; }

/// The Frobenius norm of the matrix. For a map from `ellipse_of`, it is the points' RMS radius.
inline double norm_of(const Affine& m) {
  return std::sqrt(m.a * m.a + m.b * m.b + m.c * m.c + m.d * m.d);
}

/// A rotation, after a mirror in the x axis if one is asked for.
inline Affine turn(double degrees, bool is_mirrored = false) {
  return Affine::similarity(1, degrees, {}) * Affine{.d = is_mirrored ? -1.0 : 1.0};
}

/// Eight rotations from `degrees` on, each with and without a mirror, for `index` from 0 to 15.
inline Affine one_of_sixteen_turns(double degrees, std::size_t index) {
  const std::size_t eighths = index / 2;
  return turn(degrees + 45 * static_cast<double>(eighths), index % 2 == 1);
}

/// Shrinks a map that does not contract enough.
inline Affine tamed(const Affine& map) {
  // Once a map has proved itself, it may go a little further than the search would take it.
  constexpr double max_radius = 0.993;
  constexpr double max_stretch = 1.15;
  return scaled(map, std::min({1.0, max_radius / (map.spectral_radius() + 1e-9),
                               max_stretch / (map.stretch() + 1e-9)}));
}

/// The map that takes a cloud with mean 0 and unit covariance to one with these points' moments.
/// Its matrix is symmetric, and never singular.
Affine ellipse_of(std::span<const Point> points);

/// Uniform in the logarithm.
inline double log_between(Random& random, double low, double high) {
  return low * portable::pow(high / low, random.unit());
}

}  // namespace ifsrender::fitting
