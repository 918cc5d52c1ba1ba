// Finding a map's equations in a line of text, from a book or from a program.
#pragma once

#include <string_view>
#include <vector>
#include "base/expression.hpp"
#include "geometry/geometry.hpp"

namespace ifsrender {

struct Equation {
  enum class Gives { x, y, both };

  Gives gives = Gives::both;
  /// True if the left side clearly names a new point, as `x'` and `w(x, y)` do. A plain `x = 0` may
  /// only initialise a variable.
  bool is_marked = false;
  /// The right side. Its `rest` runs to the next equation.
  Expression right = {};
  /// The text between the equation before, or the line's start, and this one.
  std::string_view lead = {};
};

/// The line must be from `plain_math`, and outlive the result.
std::vector<Equation> find_equations(std::string_view line, Variables variables,
                                     std::optional<double> time = {});

/// A right side with no left: `0.5x, 0.5y + 1`, `(x/2, y/2)` or `(1+i)/2 z`.
Equation read_bare_equation(std::string_view text, Variables variables,
                            std::optional<double> time = {});

/// From the equation for both coordinates, or from one for each.
Affine map_of(const Quantity& point);
Affine map_of(const Quantity& x, const Quantity& y);

/// A map's `formula`, which holds one map and nothing else.
Affine read_formula(std::string_view text, double time = 0);
bool formula_uses_time(std::string_view text);

}  // namespace ifsrender
