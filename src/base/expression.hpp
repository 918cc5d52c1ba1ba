// The one parser of expressions, for numbers such as `2 cos(36deg)` and for maps such as
// `(x/2 - y/2, x/2 + y/2)`. Nothing is ever run.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include "base/quantity.hpp"

namespace ifsrender {

enum class Variables {
  none,
  /// x, y and z = x + i y, with pairs and matrices.
  plane,
  /// Those, and the letters a to f, each of which stands for its place in the alphabet from 1.
  plane_and_letters
};

struct Expression {
  Quantity value;
  /// The text that follows it.
  std::string_view rest;
  /// Why the expression could not be read, or empty on success. Pasted text is full of fragments
  /// that only start like an expression, so throwing would be too slow.
  std::string fault = {};
  /// True if the expression is well formed but invalid, such as a product of two variables.
  bool is_invalid = false;
  bool uses_time = false;
};

/// Reads as much as it can from the front of text that `plain_math` gave. With variables, it stops
/// before a comment in words or in brackets. With a `time`, that is the value of `t`.
Expression read_expression(std::string_view text, Variables variables,
                           std::optional<double> time = {});

/// The whole text as one real number. The result's `rest` is empty.
Expression read_constant(std::string_view text, std::optional<double> time = {});

/// The length of the index, such as `_{n+1}` or `[i]`, that the text starts with; or zero.
std::size_t index_length(std::string_view text);

}  // namespace ifsrender
