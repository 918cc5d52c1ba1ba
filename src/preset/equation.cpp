#include "preset/equation.hpp"
#include <algorithm>
#include <optional>
#include <string>
#include "base/fail.hpp"
#include "base/math_text.hpp"
#include "base/words.hpp"

namespace ifsrender {

namespace {

using Gives = Equation::Gives;

struct Target {
  char axis;
  bool is_marked;
};

// A name for a new coordinate: x', x_{n+1}, xn + 1, x[i], new_x, x1.
std::optional<Target> take_target(std::string_view& text) {
  skip_spaces(text);
  std::string_view word = first_word(text);
  std::string_view rest = text.substr(word.size() - (word.ends_with('_') ? 1 : 0));
  bool is_marked = false;
  for (const std::string_view prefix : {"new_", "new", "next_", "next"})
    is_marked |= take_prefix(word, prefix);
  for (const std::string_view prefix : {"temp_", "tmp_", "n"}) take_prefix(word, prefix);
  if (word.empty() || !is_any_of(word[0], "xyz")) return std::nullopt;
  const std::string_view suffix = word.substr(char_at(word, 1) == '_' ? 2 : 1);
  is_marked |= is_listed(suffix, "new next prime");
  if (!is_marked && !suffix.empty() && !is_listed(suffix, "n k i t p 1 2 n1 temp tmp"))
    return std::nullopt;

  const std::size_t index = index_length(rest);
  is_marked |= contains(rest.substr(0, index), "+");
  rest.remove_prefix(index);
  skip_spaces(rest);
  for (const std::string_view prime : {"'", "^{'}", "^'"}) is_marked |= take_prefix(rest, prime);
  if (is_listed(suffix, "n k i t"))
    is_marked |= take_prefix(rest, "+1") || take_prefix(rest, "+ 1");
  text = rest;
  return Target{word[0], is_marked};
}

bool take_sign(std::string_view& text, std::initializer_list<std::string_view> signs) {
  skip_spaces(text);
  return !text.starts_with("==") &&
         std::ranges::any_of(signs, [&](std::string_view sign) { return take_prefix(text, sign); });
}

// Takes a left side and its sign. `x, y =` counts only where a statement starts, since
// `x' = 0.5 x, y' =` holds it too.
std::optional<Equation> take_left_side(std::string_view& text, bool starts_statement) {
  std::string_view rest = text;
  const bool in_brackets = take_sign(rest, {"(", "["});
  const std::optional<Target> first = take_target(rest);
  if (!first) return std::nullopt;
  Equation equation = {first->axis == 'x'   ? Gives::x
                       : first->axis == 'y' ? Gives::y
                                            : Gives::both,
                       first->is_marked || in_brackets};
  if (first->axis == 'x' && (in_brackets || starts_statement) && take_sign(rest, {",", ";"})) {
    const std::optional<Target> second = take_target(rest);
    if (!second || second->axis != 'y') return std::nullopt;
    equation.gives = Gives::both;
  }
  if (in_brackets && (equation.gives != Gives::both || !take_sign(rest, {")", "]"})))
    return std::nullopt;
  // A matrix's column in a function's brackets has two.
  if (in_brackets) take_sign(rest, {")"});
  if (!take_sign(rest, {"->", "=>", "<-", ":=", "="})) return std::nullopt;
  text = rest;
  return equation;
}

Expression read_right_side(std::string_view text, Gives gives, Variables variables,
                           std::optional<double> time) {
  Expression right = read_expression(text, variables, time);
  if (!right.fault.empty()) return right;
  if (gives != Gives::both && (right.value.is_point || !right.value.is_real()))
    right.fault = "one coordinate cannot be a complex number or a pair";
  std::string_view rest = right.rest;
  if (gives != Gives::both || right.value.is_point || !right.value.is_real() ||
      !take_sign(rest, {","}))
    return right;
  Expression second = read_expression(rest, variables, time);
  second.uses_time |= right.uses_time;
  second.value = point_of(right.value, second.value);
  return second;
}

std::vector<Equation> equations_of_formula(std::string_view line, double time) {
  std::vector<Equation> equations = find_equations(line, Variables::plane, time);
  if (equations.empty()) equations = {read_bare_equation(line, Variables::plane, time)};
  return equations;
}

}  // namespace

std::vector<Equation> find_equations(std::string_view line, Variables variables,
                                     std::optional<double> time) {
  std::vector<Equation> equations;
  // The text after the last left side that was found.
  std::string_view open = line;
  const auto close_at = [&](std::string_view rest) {
    const std::string_view text = open.substr(0, open.size() - rest.size());
    if (equations.empty()) return text;
    Equation& last = equations.back();
    last.right = read_right_side(text, last.gives, variables, time);
    return last.right.rest;
  };
  char before = ';';
  for (std::string_view rest = line; !rest.empty();) {
    const std::string_view here = rest;
    const std::string_view word = first_word(rest);
    const bool may_start = is_letter(rest[0]) || is_any_of(rest[0], "([");
    if (std::optional<Equation> found =
            may_start ? take_left_side(rest, is_any_of(before, ";:{")) : std::nullopt) {
      found->lead = close_at(here);
      equations.push_back(std::move(*found));
      open = rest;
      before = '=';
      continue;
    }
    if (!is_any_of(rest[0], " \t")) before = rest[0];
    rest.remove_prefix(std::max<std::size_t>(word.size(), 1));
  }
  close_at({});
  return equations;
}

Equation read_bare_equation(std::string_view text, Variables variables,
                            std::optional<double> time) {
  return {Gives::both, false, read_right_side(text, Gives::both, variables, time)};
}

Affine map_of(const Quantity& point) {
  return {point.per_x.re + 0.0, point.per_y.re + 0.0,    point.per_x.im + 0.0,
          point.per_y.im + 0.0, point.constant.re + 0.0, point.constant.im + 0.0};
}

Affine map_of(const Quantity& x, const Quantity& y) { return map_of(point_of(x, y)); }

bool formula_uses_time(std::string_view text) {
  return std::ranges::any_of(equations_of_formula(plain_math(text), 0),
                             [](const Equation& equation) { return equation.right.uses_time; });
}

Affine read_formula(std::string_view text, double time) {
  const std::string line = plain_math(text);
  std::vector<Equation> equations = equations_of_formula(line, time);
  for (const Equation& equation : equations) {
    if (!equation.right.fault.empty()) fail("{}", equation.right.fault);
    const std::string_view rest = trim(equation.right.rest);
    if (rest.find_first_not_of(",;. \t\n") != std::string_view::npos && rest != "and")
      fail("cannot read {} in the formula", quote(rest));
  }
  std::ranges::stable_sort(equations, {}, &Equation::gives);
  const Quantity& first = equations[0].right.value;
  if (equations.size() == 1 && equations[0].gives == Gives::both &&
      (first.is_point || !first.has_variable))
    return map_of(first);
  if (equations.size() != 2 || equations[0].gives != Gives::x || equations[1].gives != Gives::y)
    fail("{} is not one map: write x' = ..., y' = ... or z' = ...", quote(text));
  return map_of(first, equations[1].right.value);
}

}  // namespace ifsrender
