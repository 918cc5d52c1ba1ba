// Points, boxes and affine maps of the plane.
#pragma once

#include <algorithm>
#include <cmath>
#include <compare>
#include <limits>
#include <optional>
#include "base/pair.hpp"

namespace ifsrender {

struct Point {
  double x = 0;
  double y = 0;

  friend auto operator<=>(const Point&, const Point&) = default;
};

inline Point operator+(Point p, Point q) { return {p.x + q.x, p.y + q.y}; }
inline Point operator-(Point p, Point q) { return {p.x - q.x, p.y - q.y}; }
inline Point operator*(double k, Point p) { return {k * p.x, k * p.y}; }
inline Pair packed(Point p) { return Pair{p.x, p.y}; }
inline Point unpacked(Pair p) { return {p[0], p[1]}; }
inline double cross(Point p, Point q) { return p.x * q.y - p.y * q.x; }
inline double length(Point p) { return std::sqrt(p.x * p.x + p.y * p.y); }

/// An upright rectangle, edges included. It starts empty.
struct Box {
  double xmin = std::numeric_limits<double>::infinity();
  double xmax = -std::numeric_limits<double>::infinity();
  double ymin = std::numeric_limits<double>::infinity();
  double ymax = -std::numeric_limits<double>::infinity();

  static Box around(Point center, double half_width, double half_height) {
    return {center.x - half_width, center.x + half_width, center.y - half_height,
            center.y + half_height};
  }

  double width() const { return xmax - xmin; }
  double height() const { return ymax - ymin; }
  /// The longer side.
  double size() const { return std::max(width(), height()); }
  Point center() const { return {(xmin + xmax) / 2, (ymin + ymax) / 2}; }
  /// The largest coordinate, which sets how finely doubles can tell the box's points apart.
  double magnitude() const { return std::max({-xmin, xmax, -ymin, ymax}); }
  Box padded(double margin) const {
    return {xmin - margin, xmax + margin, ymin - margin, ymax + margin};
  }

  void add(Point p) { add(Box{p.x, p.x, p.y, p.y}); }
  void add(const Box& other) {
    *this = {std::min(xmin, other.xmin), std::max(xmax, other.xmax), std::min(ymin, other.ymin),
             std::max(ymax, other.ymax)};
  }
  bool contains(const Box& other) const {
    return xmin <= other.xmin && other.xmax <= xmax && ymin <= other.ymin && other.ymax <= ymax;
  }
  bool contains(Point p) const { return contains(Box{p.x, p.x, p.y, p.y}); }
  bool meets(const Box& other) const {
    return xmin <= other.xmax && other.xmin <= xmax && ymin <= other.ymax && other.ymin <= ymax;
  }
};

/// Rounding makes a rotation seem to shrink by about 1e-16, so a real contraction must beat this.
constexpr double min_shrink = 1e-9;

/// x' = a x + b y + e, y' = c x + d y + f. It starts as the identity.
struct Affine {
  double a = 1;
  double b = 0;
  double c = 0;
  double d = 1;
  double e = 0;
  double f = 0;

  /// Scales, turns anticlockwise about the origin, and then moves.
  static Affine similarity(double scale, double degrees, Point offset);

  Point operator()(Point p) const { return {a * p.x + b * p.y + e, c * p.x + d * p.y + f}; }
  Point linear(Point p) const { return {a * p.x + b * p.y, c * p.x + d * p.y}; }
  /// The smallest box around the image of a box.
  Box operator()(const Box& box) const {
    const double w = box.width() / 2;
    const double h = box.height() / 2;
    return Box::around((*this)(box.center()), std::abs(a) * w + std::abs(b) * h,
                       std::abs(c) * w + std::abs(d) * h);
  }

  double determinant() const { return a * d - b * c; }
  /// The largest factor by which the map stretches any length: its larger singular value.
  double stretch() const;
  /// Between one and four times `stretch()`, and much cheaper.
  double rough_stretch() const { return std::abs(a) + std::abs(b) + std::abs(c) + std::abs(d); }
  /// The growth per step when the map is repeated: the largest modulus of an eigenvalue.
  double spectral_radius() const;
  bool is_similarity() const;
  /// Allows for rounding errors in the matrix.
  bool is_identity() const;
  /// Returns nothing for a singular map.
  std::optional<Affine> inverse() const;
  /// Returns nothing unless exactly one point stays in place.
  std::optional<Point> fixed_point() const;
  /// The fixed point, if repeating the map draws every other point to it.
  std::optional<Point> attracting_point() const;

  friend auto operator<=>(const Affine&, const Affine&) = default;
};

/// A matrix as a scale and an angle for each axis: a = r cos theta, b = -s sin phi, c = r sin
/// theta, and d = s cos phi, with the angles in degrees.
struct Polar {
  double r = 1;
  double s = 1;
  double theta = 0;
  double phi = 0;

  /// A mirror gets a negative s, so that the two angles are within a quarter turn of each other.
  static Polar of(const Affine& map);
  Affine with_offset(Point offset) const;
};

/// An `Affine` by columns, for loops that apply it many times.
struct PackedAffine {
  explicit PackedAffine(const Affine& m) : first{m.a, m.c}, second{m.b, m.d}, offset{m.e, m.f} {}

  Pair operator()(Pair p) const { return first * p[0] + second * p[1] + offset; }

  Pair first;
  Pair second;
  Pair offset;
};

/// The map that applies `inner` and then `outer`.
inline Affine operator*(const Affine& outer, const Affine& inner) {
  const Pair top = outer.a * Pair{inner.a, inner.b} + outer.b * Pair{inner.c, inner.d};
  const Pair bottom = outer.c * Pair{inner.a, inner.b} + outer.d * Pair{inner.c, inner.d};
  const Pair offset = PackedAffine(outer)(Pair{inner.e, inner.f});
  return {top[0], top[1], bottom[0], bottom[1], offset[0], offset[1]};
}

}  // namespace ifsrender
