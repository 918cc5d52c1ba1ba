// The values of expressions, and the arithmetic on them. It gives the same bits on every machine.
#pragma once

#include <complex>
#include <optional>
#include <string_view>

namespace ifsrender {

/// std::complex leaves its products to a library routine, which some CPUs round differently.
struct Complex {
  double re = 0;
  double im = 0;
};

/// constant + per_x x + per_y y. A point of the plane is a complex number, so one quantity can be a
/// number, one coordinate of a map, or a whole affine map.
struct Quantity {
  Complex constant = {};
  Complex per_x = {};
  Complex per_y = {};
  bool has_variable = false;
  /// It was written as a pair, or with z, so it has a second coordinate even if that is zero.
  bool is_point = false;
  /// The power of the radian in its unit: 1 for `pi/4` and `36deg`, and 0 for `180/pi*atan(2)`.
  /// None for a sum of an angle and a bare number.
  std::optional<int> radians = 0;

  bool is_real() const { return constant.im == 0 && per_x.im == 0 && per_y.im == 0; }
  /// Infinite or not a number if any part is.
  double magnitude() const;
};

Quantity operator+(const Quantity& left, const Quantity& right);
/// One of the two must have no variable.
Quantity operator*(const Quantity& left, const Quantity& right);
/// The divisor must have no variable, and not be zero.
Quantity operator/(const Quantity& left, const Quantity& right);
/// Both operands must be constants. The result is not finite for a negative power of zero.
Quantity power(const Quantity& base, const Quantity& exponent);

/// The point with these real coordinates.
Quantity point_of(const Quantity& x, const Quantity& y);

/// Converts radians to degrees. A result within rounding error of a whole number becomes that
/// number.
double to_degrees(double radians);

struct Function {
  std::string_view names;
  /// True if the function may be applied to the variables x, y and z.
  bool is_linear;
  Quantity (*apply)(const Quantity&);
};

/// Null for an unknown name.
const Function* find_function(std::string_view name);

}  // namespace ifsrender
