#include "import/code/symbolic.hpp"
#include <algorithm>
#include <cmath>
#include <utility>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/quantity.hpp"

namespace ifsrender::code {

namespace {

using Kind = Symbolic::Kind;

// A 3D map has three symbols. A form with many more is of no use, and would be slow.
constexpr std::size_t max_terms = 6;

Symbolic scalar_result(char sign, const Symbolic& left, const Symbolic& right) {
  if (sign == '*' && left.is_number() && !right.is_number())
    return scalar_result(sign, right, left);
  Symbolic result = {Kind::form, left.constant, left.terms};
  result.origin = std::max(left.origin, right.origin);
  if (sign == '+' || sign == '-') {
    const double factor = sign == '+' ? 1 : -1;
    result.constant += factor * right.constant;
    for (const auto& [name, coefficient] : right.terms) result.terms[name] += factor * coefficient;
  } else if (!right.is_number() || (sign == '^' && !left.is_number())) {
    const std::string& name = (left.terms.empty() ? right : left).terms.begin()->first;
    return Symbolic::unknown("is not affine, or needs a value such as " +
                             quote(variable_name(name)) + " that is not known");
  } else if (sign == '^') {
    result.constant = power({{left.constant}}, {{right.constant}}).constant.re;
  } else {
    const auto scale = [&](double& part) {
      part = sign == '/' ? part / right.constant : part * right.constant;
    };
    scale(result.constant);
    for (auto& term : result.terms) scale(term.second);
  }
  std::erase_if(result.terms, [](const auto& term) { return term.second == 0; });
  double magnitude = std::abs(result.constant);
  for (const auto& term : result.terms) magnitude += std::abs(term.second);
  if (magnitude <= limits::magnitude && result.terms.size() <= max_terms) return result;
  return Symbolic::unknown(
      magnitude <= limits::magnitude
          ? "depends on too many unknown values"
          : format_text("divides by zero, or is past the limit of {} on numbers",
                        limits::magnitude));
}

Symbolic item_or_coordinate(const Symbolic& value, std::size_t index) {
  return value.is_list() ? value.items[index] : coordinate(value, index);
}

Symbolic complex_result(char sign, const Symbolic& left, const Symbolic& right) {
  const auto part = [](const Symbolic& value, std::size_t axis) {
    Symbolic result = item_or_coordinate(value, axis);
    if (axis == 1 && value.is_form()) result.constant = 0;
    return result;
  };
  if (sign == '+' || sign == '-')
    return Symbolic::complex(calculate(sign, part(left, 0), part(right, 0)),
                             calculate(sign, part(left, 1), part(right, 1)));
  const auto product = [&](const Symbolic& first, std::size_t i, std::size_t j) {
    return calculate('*', part(first, i), part(right, j));
  };
  const bool divides = sign == '/';
  const Symbolic result =
      Symbolic::complex(calculate(divides ? '+' : '-', product(left, 0, 0), product(left, 1, 1)),
                        calculate(divides ? '-' : '+', product(left, 1, 0), product(left, 0, 1)));
  const Symbolic norm =
      divides ? calculate('+', product(right, 0, 0), product(right, 1, 1)) : Symbolic::of(1);
  return Symbolic::complex(calculate('/', result.items[0], norm),
                           calculate('/', result.items[1], norm));
}

Symbolic matrix_product(const Symbolic& left, const Symbolic& right) {
  if (right.is_matrix() && !left.is_matrix()) return matrix_product(transposed(right), left);
  Symbolic result = Symbolic::list({});
  if (left.is_matrix()) {
    // In homogeneous coordinates, a point's third number is 1.
    const std::vector<Symbolic>& last = left.items.back().items;
    if (right.is_form() && last.size() == 3 &&
        (left.items.size() == 2 ||
         (last[0].constant == 0 && last[1].constant == 0 && last[2].constant == 1)))
      return matrix_product(
          left, Symbolic::list({coordinate(right, 0), coordinate(right, 1), Symbolic::of(1)}));
    for (const Symbolic& row : left.items) result.items.push_back(matrix_product(row, right));
    return result;
  }
  const std::size_t size = left.items.size();
  if (size < 2 || size > 4 || (right.is_list() ? right.items.size() != size : !right.is_form()))
    return Symbolic::unknown();
  result = Symbolic::of(0);
  for (std::size_t i = 0; i < size; ++i)
    result = calculate('+', result, calculate('*', left.items[i], item_or_coordinate(right, i)));
  return result;
}

std::size_t position_of(const Symbolic& list, const Symbolic& key) {
  if (key.is_number())
    return key.constant >= 0 && key.constant < limits::maps ? static_cast<std::size_t>(key.constant)
                                                            : limits::maps;
  const Symbolic* member = list.find(key.text);
  return member != nullptr ? static_cast<std::size_t>(member - list.items.data())
                           : axis_named(key.text).value_or(list.items.size());
}

}  // namespace

Symbolic Symbolic::complex(Symbolic real, Symbolic imaginary) {
  Symbolic pair = list({std::move(real), std::move(imaginary)});
  pair.is_complex = true;
  return pair;
}

bool Symbolic::is_constant() const {
  return kind != Kind::unknown && terms.empty() &&
         std::ranges::all_of(items, &Symbolic::is_constant);
}

std::string_view Symbolic::name() const {
  return terms.size() == 1 && constant == 0 && terms.begin()->second == 1 ? terms.begin()->first
                                                                          : std::string_view();
}

bool Symbolic::equals(const Symbolic& other) const {
  return kind == other.kind && constant == other.constant && terms == other.terms &&
         text == other.text && function.body.begin == other.function.body.begin &&
         std::ranges::equal(items, other.items,
                            [](const Symbolic& p, const Symbolic& q) { return p.equals(q); });
}

const Symbolic* Symbolic::find(std::string_view label) const {
  const auto found = std::ranges::find(items, label, &Symbolic::key);
  return found != items.end() ? &*found : nullptr;
}

std::size_t Symbolic::size(std::size_t depth) const {
  if (depth > limits::nesting)
    fail("a value is nested past the limit of {} levels", limits::nesting);
  std::size_t count = 1 + (text.size() + key.size()) / sizeof(Symbolic);
  for (const Symbolic& item : items) count += item.size(depth + 1);
  return count;
}

Symbolic calculate(char sign, const Symbolic& left, const Symbolic& right) {
  for (const Symbolic* operand : {&left, &right}) {
    if (!operand->is_form() && !operand->is_list())
      return operand->kind == Kind::unknown ? Symbolic::unknown(operand->text)
                                            : Symbolic::unknown();
  }
  if (left.is_form() && right.is_form())
    return scalar_result(sign == '@' ? '*' : sign, left, right);
  const bool has_matrix = left.is_matrix() || right.is_matrix();
  if ((sign == '@' || (sign == '*' && has_matrix)) && !left.is_number() && !right.is_number())
    return left.is_list() || has_matrix ? matrix_product(left, right) : matrix_product(right, left);
  // A text may write a map as its matrix plus its offset.
  if (sign == '+' && left.is_matrix() && right.is_list() && !right.is_matrix())
    return Symbolic::list({left, right});
  const std::size_t size = (left.is_list() ? left : right).items.size();
  if ((left.is_list() && right.is_list() && right.items.size() != size) || sign == '^' ||
      (has_matrix && left.is_list() && right.is_list() && left.is_matrix() != right.is_matrix()))
    return Symbolic::unknown();
  if (left.is_complex || right.is_complex) return complex_result(sign, left, right);
  Symbolic result = Symbolic::list({});
  for (std::size_t i = 0; i < size; ++i)
    result.items.push_back(
        calculate(sign, item_or_coordinate(left, i), item_or_coordinate(right, i)));
  return result;
}

Symbolic transposed(const Symbolic& matrix) {
  if (!matrix.is_matrix()) return matrix;
  Symbolic result = Symbolic::list(std::vector(matrix.items[0].items.size(), Symbolic::list({})));
  for (const Symbolic& row : matrix.items) {
    if (row.items.size() != result.items.size()) return Symbolic::unknown();
    for (std::size_t i = 0; i < row.items.size(); ++i)
      result.items[i].items.push_back(row.items[i]);
  }
  return result;
}

std::string_view variable_name(std::string_view symbol) {
  return symbol.substr(0, symbol.find('?'));
}

std::optional<std::size_t> axis_named(std::string_view member) {
  const std::string word = lowercase(member);
  if (is_listed(word, "x first real re width getx")) return 0;
  if (is_listed(word, "y second imag im height gety")) return 1;
  return word == "z" ? std::optional<std::size_t>(2) : std::nullopt;
}

Symbolic coordinate(const Symbolic& form, std::size_t axis) {
  Symbolic part = form;
  part.terms.clear();
  for (const auto& [name, coefficient] : form.terms)
    part.terms[format_text("{}[{}]", name, axis)] = coefficient;
  return part;
}

Symbolic look_up(const Symbolic& value, std::span<const Symbolic> keys) {
  if (keys.empty() || value.kind == Kind::unknown) return value;
  const Symbolic& key = keys[0];
  if (key.kind == Kind::range) {
    if (!value.is_list()) return look_up(value, keys.subspan(1));
    Symbolic slice = Symbolic::list({});
    for (std::size_t i = position_of(value, key.items[0]);
         i < value.items.size() && i <= position_of(value, key.items[1]); ++i)
      slice.items.push_back(look_up(value.items[i], keys.subspan(1)));
    return slice;
  }
  const std::size_t position = position_of(value, key);
  if (position < value.items.size()) return look_up(value.items[position], keys.subspan(1));
  // A column such as [[0], [1.6]] is kept as a plain pair.
  if (value.is_number() && key.is_number() && position == 0) return look_up(value, keys.subspan(1));
  constexpr std::size_t longest_symbol = 100;
  if (value.terms.empty() || value.terms.begin()->first.size() > longest_symbol)
    return Symbolic::unknown();
  if (key.is_number() || axis_named(key.text))
    return look_up(coordinate(value, position), keys.subspan(1));
  return value.name().empty()
             ? Symbolic::unknown()
             : look_up(Symbolic::symbol(format_text("{}.{}", value.name(), key.text)),
                       keys.subspan(1));
}

void store(Symbolic& value, std::span<const Symbolic> keys, Symbolic part) {
  if (keys.empty()) {
    part.key = std::move(value.key);
    value = std::move(part);
    return;
  }
  if (keys[0].kind == Kind::range) {
    const bool is_whole = keys.size() == 1 && position_of(value, keys[0].items[0]) == 0;
    return store(value, {}, is_whole ? std::move(part) : Symbolic::unknown());
  }
  // The coordinates that are not set keep their symbols.
  if (!value.is_list())
    store(value, {},
          value.terms.empty() ? Symbolic::list({})
                              : Symbolic::list({coordinate(value, 0), coordinate(value, 1)}));
  const std::size_t position = position_of(value, keys[0]);
  if (position > value.items.size() + limits::nesting) return store(value, {}, Symbolic::unknown());
  if (position >= value.items.size())
    value.items.resize(position + 1, Symbolic::unknown("is never set"));
  if (!keys[0].is_number()) value.items[position].key = keys[0].text;
  store(value.items[position], keys.subspan(1), std::move(part));
}

}  // namespace ifsrender::code
