#include "base/quantity.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>
#include "base/portable_math.hpp"
#include "base/words.hpp"

namespace ifsrender {

namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

Complex operator+(Complex p, Complex q) { return {p.re + q.re, p.im + q.im}; }
Complex operator*(Complex p, Complex q) {
  return {p.re * q.re - p.im * q.im, p.re * q.im + p.im * q.re};
}

Complex operator/(Complex p, Complex q) {
  if (q.im == 0) return {p.re / q.re, p.im / q.re};
  return p * Complex{q.re, -q.im} / Complex{q.re * q.re + q.im * q.im};
}

double modulus(Complex z) {
  return z.im == 0 ? std::abs(z.re) : std::sqrt(z.re * z.re + z.im * z.im);
}

Complex exponential(Complex z) {
  const auto [sin, cos] = portable::sincos_degrees(to_degrees(z.im));
  return Complex{portable::exp(z.re)} * Complex{cos, sin};
}

Complex logarithm(Complex z) {
  if (modulus(z) == 0) return {undefined};
  return {portable::log(modulus(z)), portable::atan2_degrees(z.im, z.re) * radians_per_degree};
}

Complex square_root(Complex z) {
  if (z.im == 0) return z.re < 0 ? Complex{0, std::sqrt(-z.re)} : Complex{std::sqrt(z.re)};
  return exponential(logarithm(z) * Complex{0.5});
}

template <class Change>
Quantity with_each_part(Quantity value, Change change) {
  for (Complex* part : {&value.constant, &value.per_x, &value.per_y}) *part = change(*part);
  return value;
}

Quantity coordinate(const Quantity& value, double Complex::*axis) {
  Quantity part = with_each_part(value, [axis](Complex z) { return Complex{z.*axis}; });
  part.is_point = false;
  return part;
}

double real(const Quantity& value) { return value.is_real() ? value.constant.re : undefined; }

portable::SinCos turn(const Quantity& angle) {
  return angle.is_real() ? portable::sincos_degrees(to_degrees(real(angle)))
                         : portable::SinCos{undefined, undefined};
}

Quantity angle_of(double y, double x) {
  if (std::isnan(x + y)) return {{undefined}};
  return {.constant = {portable::atan2_degrees(y, x) * radians_per_degree}, .radians = 1};
}

double other_leg(const Quantity& leg) { return std::sqrt((1 - real(leg)) * (1 + real(leg))); }

double smoothstep(double x) {
  x = std::clamp(x, 0.0, 1.0);
  return x * x * (3 - 2 * x);
}

using Argument = const Quantity&;

constexpr std::array<Function, 15> functions = {{
    {"sqrt", false, [](Argument v) { return Quantity{square_root(v.constant)}; }},
    {"exp", false, [](Argument v) { return Quantity{exponential(v.constant)}; }},
    {"log ln", false, [](Argument v) { return Quantity{logarithm(v.constant)}; }},
    {"abs", false, [](Argument v) { return Quantity{{modulus(v.constant)}}; }},
    {"ease", false, [](Argument v) { return Quantity{{smoothstep(real(v))}}; }},
    {"sin", false, [](Argument v) { return Quantity{{turn(v).sin}}; }},
    {"cos", false, [](Argument v) { return Quantity{{turn(v).cos}}; }},
    {"tan", false, [](Argument v) { return Quantity{{turn(v).sin / turn(v).cos}}; }},
    {"asin arcsin", false, [](Argument v) { return angle_of(real(v), other_leg(v)); }},
    {"acos arccos", false, [](Argument v) { return angle_of(other_leg(v), real(v)); }},
    {"atan arctan", false, [](Argument v) { return angle_of(real(v), 1); }},
    {"radians", false,
     [](Argument v) { return Quantity{.constant = {real(v) * radians_per_degree}, .radians = 1}; }},
    {"conj bar overline", true,
     [](Argument v) { return with_each_part(v, [](Complex z) {
                        return Complex{z.re, -z.im};
                      }); }},
    {"re", true, [](Argument v) { return coordinate(v, &Complex::re); }},
    {"im", true, [](Argument v) { return coordinate(v, &Complex::im); }},
}};

std::optional<int> unit_of_product(const Quantity& left, const Quantity& right, int sign) {
  if (!left.radians || !right.radians) return std::nullopt;
  return *left.radians + sign * *right.radians;
}

}  // namespace

double Quantity::magnitude() const {
  double sum = 0;
  for (const Complex part : {constant, per_x, per_y}) sum += std::abs(part.re) + std::abs(part.im);
  return sum;
}

Quantity operator+(const Quantity& left, const Quantity& right) {
  return {
      left.constant + right.constant,  left.per_x + right.per_x,
      left.per_y + right.per_y,        left.has_variable || right.has_variable,
      left.is_point || right.is_point, left.radians == right.radians ? left.radians : std::nullopt};
}

Quantity operator*(const Quantity& left, const Quantity& right) {
  const Complex factor = (left.has_variable ? right : left).constant;
  Quantity product =
      with_each_part(left.has_variable ? left : right, [&](Complex z) { return z * factor; });
  product.is_point = left.is_point || right.is_point;
  product.radians = unit_of_product(left, right, 1);
  return product;
}

Quantity operator/(const Quantity& left, const Quantity& right) {
  Quantity quotient = with_each_part(left, [&](Complex z) { return z / right.constant; });
  quotient.radians = unit_of_product(left, right, -1);
  return quotient;
}

Quantity power(const Quantity& base, const Quantity& exponent) {
  // Whole powers are multiplied out, so that 2^-3 is exact.
  const double count = std::abs(exponent.constant.re);
  if (exponent.is_real() && count == std::floor(count) && count < 0x1p31) {
    Complex result = {1};
    Complex square = base.constant;
    for (auto bits = static_cast<std::uint32_t>(count); bits > 0; bits >>= 1) {
      if ((bits & 1) != 0) result = result * square;
      square = square * square;
    }
    if (!std::isfinite(result.re + result.im)) result = {std::numeric_limits<double>::infinity()};
    return {exponent.constant.re < 0 ? Complex{1} / result : result};
  }
  if (real(exponent) == 0.5) return {square_root(base.constant)};
  if (base.magnitude() == 0 && real(exponent) > 0) return {};
  const Complex scaled = logarithm(base.constant) * exponent.constant;
  return {std::isfinite(scaled.re + scaled.im) ? exponential(scaled) : Complex{undefined}};
}

Quantity point_of(const Quantity& x, const Quantity& y) {
  Quantity point = x + Quantity{{0, 1}} * y;
  point.is_point = true;
  return point;
}

double to_degrees(double radians) {
  const double degrees = radians / radians_per_degree;
  const double whole = std::round(degrees);
  return std::abs(degrees - whole) <= 1e-15 * std::abs(whole) ? whole : degrees;
}

const Function* find_function(std::string_view name) {
  const auto* found =
      std::ranges::find_if(functions, [&](const Function& f) { return is_listed(name, f.names); });
  return found == functions.end() ? nullptr : found;
}

}  // namespace ifsrender
