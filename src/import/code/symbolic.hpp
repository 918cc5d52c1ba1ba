// What is known about a value in a program, and the arithmetic on that knowledge. A number is a
// linear form: a constant plus multiples of symbols. A symbol stands for a value that the program
// does not fix, such as the current x.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "import/code/layout.hpp"

namespace ifsrender::code {

struct Symbolic {
  enum class Kind { unknown, form, list, range, text, function };

  Kind kind = Kind::unknown;
  double constant = 0;
  std::map<std::string, double> terms = {};
  /// A list's items, a range's first and last whole numbers, or the values that a function
  /// captured.
  std::vector<Symbolic> items = {};
  /// A string's content, or the reason why the value is unknown.
  std::string text = {};
  /// Its label in the list that holds it.
  std::string key = {};
  /// The tokens that spell it in that list.
  Span source = {};
  /// One more than the index of the last number token that went into it, or zero.
  std::size_t origin = 0;
  /// True for a pair that multiplies as a complex number.
  bool is_complex = false;
  Definition function = {};

  static Symbolic of(double number) { return {Kind::form, number}; }
  static Symbolic symbol(const std::string& name) { return {Kind::form, 0, {{name, 1}}}; }
  static Symbolic list(std::vector<Symbolic> items) {
    return {Kind::list, 0, {}, std::move(items)};
  }
  static Symbolic range(double first, double last) {
    return {Kind::range, 0, {}, {of(first), of(last)}};
  }
  static Symbolic string(std::string_view content) {
    return {Kind::text, 0, {}, {}, std::string(content)};
  }
  static Symbolic unknown(std::string reason = "cannot be worked out") {
    return {Kind::unknown, 0, {}, {}, std::move(reason)};
  }
  static Symbolic undecided() { return unknown("is chosen by a test that could not be followed"); }
  static Symbolic complex(Symbolic real, Symbolic imaginary);

  bool is_form() const { return kind == Kind::form; }
  bool is_list() const { return kind == Kind::list; }
  bool is_function() const { return kind == Kind::function; }
  bool is_number() const { return is_form() && terms.empty(); }
  bool is_matrix() const { return is_list() && !items.empty() && items[0].is_list(); }
  /// True if there is no symbol and nothing unknown in it, at any depth.
  bool is_constant() const;
  /// The symbol's name if the value is just one symbol, and otherwise empty.
  std::string_view name() const;
  bool equals(const Symbolic& other) const;
  const Symbolic* find(std::string_view label) const;
  /// The number of values in it. Throws if it nests past the limit.
  std::size_t size(std::size_t depth = 0) const;
};

/// Applies `+`, `-`, `*`, `/`, `^`, or `@` for the product of matrices. A symbol that meets a pair
/// is taken to be a point.
Symbolic calculate(char sign, const Symbolic& left, const Symbolic& right);
Symbolic transposed(const Symbolic& matrix);

/// The name to show for a symbol. One that stands for a variable's lost value has a `?` after it.
std::string_view variable_name(std::string_view symbol);
/// The position of the coordinate that a member such as `x` or `second` names.
std::optional<std::size_t> axis_named(std::string_view member);

/// One coordinate of a form whose symbols are points. The symbol `p` becomes `p[0]` or `p[1]`.
Symbolic coordinate(const Symbolic& form, std::size_t axis);

/// Follows keys into a value. A key is a position from zero, a range of them, or a member's name.
Symbolic look_up(const Symbolic& value, std::span<const Symbolic> keys);
/// Sets the part that the keys lead to, and creates it if need be.
void store(Symbolic& value, std::span<const Symbolic> keys, Symbolic part);

}  // namespace ifsrender::code
