#include "base/portable_math.hpp"
#include <algorithm>
#include <cmath>
#include <numbers>

namespace ifsrender::portable {

double log(double x) {
  int exponent = 0;
  double mantissa = std::frexp(x, &exponent);
  if (mantissa < std::numbers::sqrt2 / 2) {
    mantissa *= 2;
    --exponent;
  }
  // log m = 2 (z + z^3/3 + z^5/5 + ...), with |z| below 0.172.
  const double z = (mantissa - 1) / (mantissa + 1);
  double sum = 0;
  for (int k = 21; k >= 1; k -= 2) sum = sum * (z * z) + 1.0 / k;
  return 2 * z * sum + exponent * std::numbers::ln2;
}

double exp(double x) {
  x = std::clamp(x, -750.0, 750.0);
  const double octaves = std::floor(x / std::numbers::ln2 + 0.5);
  const double rest = x - octaves * std::numbers::ln2;
  double sum = 1;
  for (int k = 13; k >= 1; --k) sum = 1 + sum * (rest / k);
  return std::ldexp(sum, static_cast<int>(octaves));
}

double pow(double x, double y) { return x > 0 ? exp(y * log(x)) : 0; }

SinCos sincos_degrees(double degrees) {
  degrees = std::fmod(degrees, 360.0);
  const double quarters = std::floor(degrees / 90 + 0.5);
  const double x = (degrees - 90 * quarters) * (std::numbers::pi / 180);
  double sin = 1;
  double cos = 1;
  for (int k = 18; k >= 2; k -= 2) {
    sin = 1 - sin * (x * x) / (k * (k + 1));
    cos = 1 - cos * (x * x) / (k * (k - 1));
  }
  sin *= x;
  switch (static_cast<int>(quarters + 4) % 4) {
    case 0:
      return {sin, cos};
    case 1:
      return {cos, -sin};
    case 2:
      return {-sin, -cos};
    default:
      return {-cos, sin};
  }
}

double atan2_degrees(double y, double x) {
  const double longer = std::max(std::abs(x), std::abs(y));
  if (longer == 0) return 0;
  // Halving the angle twice brings its tangent below 0.2, where t - t^3/3 + ... is quick.
  const double slope = std::min(std::abs(x), std::abs(y)) / longer;
  double t = slope;
  for (int halving = 0; halving < 2; ++halving) t /= 1 + std::sqrt(1 + t * t);
  double sum = 0;
  for (int k = 23; k >= 1; k -= 2) sum = 1.0 / k - sum * (t * t);
  double degrees = slope == 1 ? 45 : 4 * t * sum * (180 / std::numbers::pi);
  if (std::abs(y) > std::abs(x)) degrees = 90 - degrees;
  if (x < 0) degrees = 180 - degrees;
  return y < 0 ? -degrees : degrees;
}

}  // namespace ifsrender::portable
