#include "geometry/geometry.hpp"
#include "base/portable_math.hpp"

namespace ifsrender {
namespace {

// A matrix is the sum of a scaled rotation and a scaled reflection. Its singular values are the sum
// and the difference of their scales.
double rotating_scale(const Affine& m) { return length({m.a + m.d, m.c - m.b}) / 2; }
double reflecting_scale(const Affine& m) { return length({m.a - m.d, m.c + m.b}) / 2; }

}  // namespace

Affine Affine::similarity(double scale, double degrees, Point offset) {
  const auto [sin, cos] = portable::sincos_degrees(degrees);
  return {scale * cos, -scale * sin, scale * sin, scale * cos, offset.x, offset.y};
}

double Affine::stretch() const { return rotating_scale(*this) + reflecting_scale(*this); }

double Affine::spectral_radius() const {
  const double half_trace = (a + d) / 2;
  const double discriminant = half_trace * half_trace - determinant();
  return discriminant < 0 ? std::sqrt(determinant())
                          : std::abs(half_trace) + std::sqrt(discriminant);
}

bool Affine::is_similarity() const {
  // Published coefficients are rounded, often to four places.
  return std::min(rotating_scale(*this), reflecting_scale(*this)) <= 1e-4 * stretch();
}

bool Affine::is_identity() const {
  return e == 0 && f == 0 && Affine{a - 1, b, c, d - 1}.rough_stretch() < 1e-15;
}

std::optional<Affine> Affine::inverse() const {
  const double det = determinant();
  if (!(std::abs(det) > 1e-12 * stretch() * stretch())) return std::nullopt;
  return Affine{d / det, -b / det, -c / det, a / det} * Affine{1, 0, 0, 1, -e, -f};
}

std::optional<Point> Affine::fixed_point() const {
  const double det = (1 - a) * (1 - d) - b * c;
  if (det == 0) return std::nullopt;
  return Point{((1 - d) * e + b * f) / det, (c * e + (1 - a) * f) / det};
}

std::optional<Point> Affine::attracting_point() const {
  return spectral_radius() < 1 - min_shrink ? fixed_point() : std::nullopt;
}

Polar Polar::of(const Affine& map) {
  const double sign = map.determinant() < 0 ? -1 : 1;
  Polar polar = {length({map.a, map.c}), sign * length({map.b, map.d}),
                 portable::atan2_degrees(map.c, map.a),
                 portable::atan2_degrees(-sign * map.b, sign * map.d)};
  if (polar.r == 0) polar.theta = polar.phi;
  if (polar.s == 0) polar.phi = polar.theta;
  polar.phi -= 360 * std::round((polar.phi - polar.theta) / 360);
  return polar;
}

Affine Polar::with_offset(Point offset) const {
  const portable::SinCos x = portable::sincos_degrees(theta);
  const portable::SinCos y = portable::sincos_degrees(phi);
  return {r * x.cos, -s * y.sin, r * x.sin, s * y.cos, offset.x, offset.y};
}

}  // namespace ifsrender
