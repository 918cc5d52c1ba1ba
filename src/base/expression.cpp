// sum     = product {("+" | "-") product}
// product = signed {("*" | "/") signed | power}
// signed  = ("+" | "-") signed | power
// power   = operand ["deg" | "rad" | "%"] ["^" signed]
// operand = number | name | function power | "frac" operand operand | bracket | matrix power
#include "base/expression.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <vector>
#include "base/decimal.hpp"
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/math_text.hpp"
#include "base/words.hpp"

namespace ifsrender {

namespace {

constexpr Quantity x_itself = {.per_x = {1}, .has_variable = true};
constexpr Quantity y_itself = {.per_y = {1}, .has_variable = true};
constexpr Quantity z_itself = {
    .per_x = {1}, .per_y = {0, 1}, .has_variable = true, .is_point = true};
constexpr Quantity minus_one = {{-1}};

std::optional<Quantity> variable_named(std::string_view word) {
  for (const std::string_view prefix : {"old_", "old", "prev_", "prev"}) take_prefix(word, prefix);
  if (word.empty() || !is_any_of(word[0], "xyz")) return std::nullopt;
  if (word == "zbar") return find_function("conj")->apply(z_itself);
  const std::string_view suffix = word.substr(char_at(word, 1) == '_' ? 2 : 1);
  if (!suffix.empty() && (!is_listed(suffix, "n k i t 0 old prev") || word == "zi"))
    return std::nullopt;
  return word[0] == 'x' ? x_itself : word[0] == 'y' ? y_itself : z_itself;
}

std::optional<Quantity> constant_named(std::string_view word) {
  if (word == "pi" || word == "m_pi") return Quantity{.constant = {std::numbers::pi}, .radians = 1};
  if (word == "tau") return Quantity{.constant = {2 * std::numbers::pi}, .radians = 1};
  if (word == "phi") return Quantity{{std::numbers::phi}};
  if (word == "e") return Quantity{{std::numbers::e}};
  if (word == "i" || word == "j") return Quantity{{0, 1}};
  return std::nullopt;
}

class Parser {
 public:
  Parser(std::string_view text, Variables variables, std::optional<double> time)
      : rest_(text), variables_(variables), time_(time) {}

  Expression read() && {
    const Quantity value = sum();
    return {value, rest_, std::move(fault_), is_unsound_, uses_time_};
  }

 private:
  // After a fault nothing is left to read, so every rule returns at once.
  Quantity stop(std::string fault, bool is_invalid = false) {
    if (fault_.empty()) {
      fault_ = std::move(fault);
      is_unsound_ = is_invalid;
    }
    rest_.remove_prefix(rest_.size());
    return {};
  }

  std::string since(std::string_view start) const {
    return quote(trim(start.substr(0, start.size() - rest_.size())));
  }

  Quantity not_affine(std::string_view start) {
    skip_spaces(start);
    take_prefix(start, "+");
    return stop(format_text("the term {} is not affine", since(start)), true);
  }

  Quantity checked(const Quantity& value, std::string_view start) {
    if (value.magnitude() <= limits::magnitude) return value;
    return stop(std::isnan(value.magnitude())
                    ? since(start) + " has no finite value"
                    : format_text("{} overflows: it is past the limit of {} on numbers",
                                  since(start), limits::magnitude),
                true);
  }

  std::string_view ahead() const {
    std::string_view text = rest_;
    skip_spaces(text);
    return text;
  }

  bool take(std::string_view sign) {
    std::string_view text = ahead();
    if (!take_prefix(text, sign)) return false;
    rest_ = text;
    return true;
  }

  bool take_word(std::string_view words) {
    const std::string_view word = first_word(ahead());
    return !word.empty() && is_listed(word, words) && take(word);
  }

  Quantity sum() {
    const std::string_view start = rest_;
    Quantity value = product();
    while (is_any_of(char_at(ahead(), 0), "+-") && !ahead().starts_with("->") &&
           !ahead().starts_with("-- "))
      value = checked(value + product(), start);
    return value;
  }

  Quantity product() {
    const std::string_view start = rest_;
    Quantity value = signed_power();
    while (!ahead().starts_with("//") && !ahead().starts_with("/*")) {
      if (take("/")) {
        const Quantity divisor = signed_power();
        if (divisor.has_variable) return not_affine(start);
        if (divisor.magnitude() == 0) return stop(since(start) + " is a division by zero", true);
        value = checked(value / divisor, start);
        continue;
      }
      const std::optional<Quantity> factor = take("*") ? signed_power() : factor_without_sign();
      if (!factor) break;
      if (value.has_variable && factor->has_variable) return not_affine(start);
      value = checked(value * *factor, start);
    }
    return value;
  }

  // The x of `0.85 x`; but not the remark in `0.16 y otherwise` or in `1.6 (85%)`.
  std::optional<Quantity> factor_without_sign() {
    const std::string_view before = rest_;
    const std::string_view next = ahead();
    const bool is_bracket = is_any_of(char_at(next, 0), "([{");
    if (!is_bracket && !is_letter(char_at(next, 0))) return std::nullopt;
    const bool may_be_remark =
        variables_ != Variables::none && depth_ == 0 && next.size() < before.size();
    if (!may_be_remark) return raised();
    if (const std::string_view word = first_word(next); !is_bracket) {
      const bool is_remark =
          word.size() > 1 || word == "p" || word == "w" || char_at(next, 1) == '.';
      const bool is_known =
          value_named(word) || find_function(word) != nullptr || word.starts_with("frac");
      if (is_remark && (!is_known || next.starts_with("e.") || next.starts_with("i.")))
        return std::nullopt;
      return raised();
    }
    const Quantity value = raised();
    const bool leads_on =
        is_any_of(char_at(ahead(), 0), "(*/") || variable_named(first_word(ahead()));
    if (is_unsound_ || (fault_.empty() && (value.has_variable || value.is_point || leads_on)))
      return value;
    fault_.clear();
    rest_ = before;
    return std::nullopt;
  }

  Quantity signed_power() {
    bool is_negative = false;
    while (is_any_of(char_at(ahead(), 0), "+-")) {
      if (take("-")) is_negative = !is_negative;
      take("+");
    }
    return is_negative ? minus_one * raised() : raised();
  }

  Quantity raised() {
    if (depth_ == limits::nesting)
      return stop(format_text("it is nested past the limit of {} levels", limits::nesting), true);
    ++depth_;
    const std::string_view start = rest_;
    Quantity value = with_unit(operand());
    if (take("^") || take("**")) {
      const Quantity exponent = signed_power();
      const bool is_first_power = exponent.is_real() && exponent.constant.re == 1;
      if (exponent.has_variable || (value.has_variable && !is_first_power)) {
        value = not_affine(start);
      } else if (value.magnitude() == 0 && exponent.constant.re < 0) {
        value = stop(since(start) + " is a division by zero", true);
      } else if (!is_first_power) {
        value = power(value, exponent);
      }
    }
    --depth_;
    return checked(value, start);
  }

  Quantity with_unit(const Quantity& value) {
    if (take_word("deg degree degrees"))
      return value * Quantity{.constant = {std::numbers::pi / 180}, .radians = 1};
    if (take_word("rad"))
      return value.radians == 1 ? value : value * Quantity{.constant = {1}, .radians = 1};
    return take_prefix(rest_, "%") ? value / Quantity{{100}} : value;
  }

  Quantity operand() {
    skip_spaces(rest_);
    const char first = char_at(rest_, 0);
    if (is_digit(first) || (first == '.' && is_digit(char_at(rest_, 1)))) return number();
    if (is_any_of(first, "([{")) return bracket();
    if (is_letter(first)) return named();
    return stop(rest_.empty() ? "a number is missing at its end"
                              : "expected a number at " + quote(rest_));
  }

  Quantity number() {
    double value = 0;
    const char* const end = read_decimal(rest_, value).ptr;
    rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
    // Programming languages mark a number's type.
    if (const std::string_view mark = first_word(rest_);
        is_listed(mark, "f d l d0 f32 f64 _f32 _f64 _dp"))
      rest_.remove_prefix(mark.size());
    return {{value}};
  }

  std::optional<Quantity> single_value_named(std::string_view word) const {
    if (variables_ == Variables::plane_and_letters && is_listed(word, "a b c d e f"))
      return Quantity{{1.0 + (word[0] - 'a')}};
    if (time_ && word == "t") return Quantity{{*time_}};
    const std::optional<Quantity> variable =
        variables_ == Variables::none ? std::nullopt : variable_named(word);
    return variable ? variable : constant_named(word);
  }

  // Two names may be written as one word, as in `iz` and `xy`. This gives the first.
  std::optional<std::string_view> value_named(std::string_view word) const {
    if (single_value_named(word)) return word;
    for (std::size_t length = 1; length < std::min<std::size_t>(word.size(), 4); ++length) {
      const std::string_view second = word.substr(length);
      if (single_value_named(word.substr(0, length)) && (variable_named(second) || word == "zi"))
        return word.substr(0, length);
    }
    return std::nullopt;
  }

  Quantity named() {
    const std::string_view start = rest_;
    std::string_view word = first_word(rest_);
    // A module or an object, as in `np.sqrt`, `std::cos` and `p.x`.
    for (std::string_view after = rest_.substr(word.size());
         (take_prefix(after, ".") || take_prefix(after, "::")) && is_letter(char_at(after, 0));
         after.remove_prefix(word.size())) {
      word = first_word(rest_ = after);
    }
    if (const std::optional<std::string_view> name = value_named(word)) {
      const Quantity value = single_value_named(*name).value_or(Quantity{});
      uses_time_ |= *name == "t";
      rest_.remove_prefix(name->ends_with('_') ? name->size() - 1 : name->size());
      const std::size_t index = value.has_variable ? index_length(rest_) : 0;
      const bool is_next = contains(rest_.substr(0, index), "+");
      rest_.remove_prefix(index);
      return is_next ? stop(since(start) + " is a new value, which cannot stand on the right")
                     : value;
    }
    word = word.substr(0, word.find_first_of("0123456789"));
    rest_.remove_prefix(word.size());
    if (is_listed(word, "frac dfrac tfrac")) return fraction(start);
    const Function* const function = find_function(word);
    if (function == nullptr) return stop("unknown name " + quote(first_word(start)));
    const Quantity argument = is_any_of(char_at(ahead(), 0), "([{") ? nested_operand() : raised();
    if (argument.has_variable && !function->is_linear) return not_affine(start);
    return function->apply(argument);
  }

  Quantity nested_operand() {
    skip_spaces(rest_);
    return is_any_of(char_at(rest_, 0), "([{") ? bracket()
                                               : stop("expected a bracket at " + quote(rest_));
  }

  // LaTeX's `\frac{1}{2}` and `\frac12`.
  Quantity fraction(std::string_view start) {
    std::array<Quantity, 2> parts;
    for (Quantity& part : parts) {
      const char digit = char_at(ahead(), 0);
      part =
          is_digit(digit) && take({&digit, 1}) ? Quantity{{1.0 * (digit - '0')}} : nested_operand();
    }
    if (parts[1].has_variable) return not_affine(start);
    return parts[1].magnitude() == 0 ? stop(since(start) + " is a division by zero", true)
                                     : parts[0] / parts[1];
  }

  // One value, a pair, or a matrix of two pairs with the point that it acts on.
  Quantity bracket() {
    const std::string_view start = rest_;
    const char closer = rest_[0] == '(' ? ')' : rest_[0] == '[' ? ']' : '}';
    rest_.remove_prefix(1);
    std::vector<Quantity> items = {sum()};
    while (variables_ != Variables::none && items.size() < 4 && (take(",") || take(";")))
      items.push_back(sum());
    if (!take({&closer, 1}))
      return stop(format_text("the bracket at {} is not closed", quote(start)));
    if (items.size() == 1) return items[0];
    if (items.size() == 4) items = {point_of(items[0], items[1]), point_of(items[2], items[3])};
    if (items.size() != 2)
      return stop(since(start) + " has three parts, but only 2D systems can be drawn");
    if (!items[0].is_point) return point_of(items[0], items[1]);

    if (!take("*")) take("@");
    Quantity point = take_word("v p") ? z_itself : raised();
    if (point.has_variable && !point.is_point) point = z_itself;
    if (items[0].has_variable || items[1].has_variable) return not_affine(start);
    const auto times_point = [&](const Quantity& row) {
      return Quantity{{row.constant.re}} * find_function("re")->apply(point) +
             Quantity{{row.constant.im}} * find_function("im")->apply(point);
    };
    return point_of(times_point(items[0]), times_point(items[1]));
  }

  std::string_view rest_;
  Variables variables_;
  std::optional<double> time_;
  bool uses_time_ = false;
  std::size_t depth_ = 0;
  std::string fault_;
  bool is_unsound_ = false;
};

}  // namespace

Expression read_expression(std::string_view text, Variables variables, std::optional<double> time) {
  return Parser(text, variables, time).read();
}

Expression read_constant(std::string_view text, std::optional<double> time) {
  const std::string plain = plain_math(text);
  Expression constant = read_expression(plain, Variables::none, time);
  if (constant.fault.empty() && !trim(constant.rest).empty())
    constant.fault = "expected a sign such as + or * at " + quote(trim(constant.rest));
  if (constant.fault.empty() &&
      std::abs(constant.value.constant.im) > 1e-15 * std::abs(constant.value.constant.re)) {
    constant.fault = "its value is not real";
    constant.is_invalid = true;
  }
  constant.rest = {};
  return constant;
}

std::size_t index_length(std::string_view text) {
  constexpr std::size_t longest = 16;
  const std::size_t open = text.starts_with('_') ? 1 : 0;
  if (!is_any_of(char_at(text, open), "([{")) return 0;
  const std::string_view inside = text.substr(open + 1, longest);
  const std::size_t close = inside.find_first_not_of("nkitj0123456789+- ");
  if (close == std::string_view::npos || !is_any_of(inside[close], ")]}")) return 0;
  // `x(2)` is a product, and so is `z(1+i)`.
  const bool is_product = open == 0 && text[0] == '(' && !is_any_of(inside[0], "nkt");
  return is_product ? 0 : open + close + 2;
}

}  // namespace ifsrender
