// Elementary functions that give the same bits on every machine.
//
// The C library's versions differ in their last bits from one system to the next, so none of them
// may affect a pixel. These use only operations that IEEE 754 defines exactly, and are good to a
// few units in the last place.
#pragma once

namespace ifsrender::portable {

/// The natural logarithm of x > 0.
double log(double x);
double exp(double x);
/// x to the power y, for x >= 0; zero to any power is zero.
double pow(double x, double y);

struct SinCos {
  double sin;
  double cos;
};

/// Exact at multiples of 90 degrees.
SinCos sincos_degrees(double degrees);
/// The angle of the point (x, y), from -180 to 180. Exact on the axes, and 0 at the origin.
double atan2_degrees(double y, double x);

}  // namespace ifsrender::portable
