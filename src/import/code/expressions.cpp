// Operators.
#include <algorithm>
#include <array>
#include <cmath>
#include "base/format.hpp"
#include "import/code/evaluator.hpp"

namespace ifsrender::code {

namespace {

using Kind = Symbolic::Kind;

// The binary operators, from the loosest to the tightest.
constexpr std::array<std::string_view, 6> levels = {
    "or orelse", "and andalso &",     "< <= > >= == != in", ".. ... ..< ..= to until",
    "+ - >>",    "* / @ % mod div \\"};
constexpr int comparison_level = 2;
constexpr int range_level = 3;

Symbolic truth(bool value) { return Symbolic::of(value ? 1 : 0); }

}  // namespace

Symbolic Evaluator::expression_in(Span span, Context context) {
  return within({span, context}, [&] {
    Symbolic value = expression();
    return cursor_.rest.empty() ? value : Symbolic::unknown();
  });
}

Symbolic Evaluator::expression_list() {
  // In `x = 0, y = 0`, another assignment follows the comma.
  const auto continues = [&] {
    if (!peek().is(",") || peek(2).is(":")) return false;
    const std::size_t next = cursor_.rest.begin + 1;
    return !tokens_.assignment_sign({next, tokens_.find_in_line({next, cursor_.rest.end}, ", ;")});
  };
  Symbolic list = Symbolic::list({});
  do {
    const std::size_t start = cursor_.rest.begin;
    Symbolic& value = list.items.emplace_back(expression());
    value.source = {start, cursor_.rest.begin};
  } while (continues() && take(",") && !cursor_.rest.empty());
  return list.items.size() == 1 ? std::move(list.items[0]) : std::move(list);
}

Symbolic Evaluator::expression() {
  if (cursor_.rest.empty()) return Symbolic::unknown();
  if (const std::optional<Definition> lambda = tokens_.lambda(cursor_.rest)) {
    cursor_.rest.begin = std::max(lambda->body.end, cursor_.rest.begin + 1);
    return define(*lambda);
  }
  // It may go on as `test ? yes : no`, or as `yes if test else no`.
  Symbolic first = binary(0);
  const bool is_python = peek().is("if") && !peek().starts_line;
  if (!is_python && !peek().is("?")) return first;
  const Span middle = {cursor_.rest.begin + 1, tokens_.find_in_line(cursor_.rest, "else ; : {")};
  if (middle.end == cursor_.rest.end || !tokens_[middle.end].is(is_python ? "else" : ":"))
    return first;
  Symbolic second = expression_in(middle);
  cursor_.rest.begin = middle.end + 1;
  const Symbolic third = nested([&] { return expression(); });
  if (is_python) std::swap(first, second);
  if (!first.is_number()) return Symbolic::undecided();
  return first.constant != 0 ? second : third;
}

// The level of the operator at the cursor, or -1 if the expression ends there.
int Evaluator::operator_level() const {
  const Token& token = peek();
  const Context context = cursor_.context;
  const bool follows_number = tokens_[cursor_.rest.begin - 1].is_number();
  if (token.is("=")) return context == Context::condition ? comparison_level : -1;
  if (token.is(":"))
    return context == Context::arguments && follows_number && !peek(1).follows_space ? range_level
                                                                                     : -1;
  const auto* level =
      std::ranges::find_if(levels, [&](std::string_view signs) { return token.is(signs); });
  if (level == levels.end() ||
      (token.is("in to until") && context == Context::statement && !follows_number))
    return -1;
  // In `double *x = ...`, the star belongs to the name.
  if (token.is("* &") && cursor_.rest.begin == statement_ + 1 &&
      tokens_.assignment_sign({cursor_.rest.begin + 1, cursor_.rest.end}))
    return -1;
  const bool is_sign_of_number = token.is("+ -") && token.follows_space && !peek(1).follows_space;
  if (is_sign_of_number &&
      (cursor_.splits_at_spaces || (token.starts_line && context == Context::list)))
    return -1;
  // A statement goes on in the next line only if that is indented further, and is not YAML's.
  const bool is_yaml_item = token.is("-") && (peek(1).is("[") || peek(2).is(":"));
  if (token.starts_line && context == Context::statement &&
      (token.indent <= tokens_[statement_].indent || is_yaml_item))
    return -1;
  return static_cast<int>(level - levels.begin());
}

Symbolic Evaluator::binary(int min_level) {
  Symbolic left = unary();
  std::optional<Symbolic> compared;
  for (int level = operator_level(); level >= min_level; level = operator_level()) {
    const std::string sign = peek().word;
    ++cursor_.rest.begin;
    if (sign == "%" && (cursor_.rest.empty() || peek().starts_line || peek().is(", ;"))) {
      left = calculate('/', left, Symbolic::of(100));
      continue;
    }
    Symbolic right = binary(level + 1);
    charge(left.size() + right.size());
    if (level == comparison_level) {
      // `1 <= r < 86` is two comparisons.
      left = compared ? apply("and", left, compare(sign, *compared, right))
                      : compare(sign, left, right);
      compared = std::move(right);
    } else {
      left = apply(sign, std::move(left), std::move(right));
    }
  }
  return left;
}

Symbolic Evaluator::apply(std::string_view sign, Symbolic left, Symbolic right) {
  Chance& chance = pass_.chance;
  const bool are_numbers = left.is_number() && right.is_number();
  if (is_listed(sign, levels[0]) || is_listed(sign, levels[1])) {
    const bool decisive = is_listed(sign, levels[0]);
    for (const Symbolic* side : {&left, &right}) {
      if (side->is_number() && (side->constant != 0) == decisive) return truth(decisive);
    }
    return are_numbers ? truth(!decisive) : Symbolic::unknown();
  }
  if (sign == ":" || is_listed(sign, levels[range_level])) {
    // Rust and Ruby each leave the end out of one kind of range.
    const bool excludes_end = is_listed(sign, "..< until") ||
                              (sign == ".." && program_.mentions("fn")) ||
                              (sign == "..." && program_.mentions("end"));
    return are_numbers ? Symbolic::range(left.constant, right.constant - (excludes_end ? 1 : 0))
                       : Symbolic::unknown();
  }
  if (sign == ">>")
    return converted("floor", {calculate('/', left, calculate('^', Symbolic::of(2), right))});
  if (is_listed(sign, "% mod")) {
    if (right.is_number() && chance.is_random(left) && !chance.is_whole(left))
      return chance.whole(right.constant);
    return are_numbers && right.constant != 0
               ? Symbolic::of(std::fmod(left.constant, right.constant))
               : Symbolic::unknown();
  }
  // In `(x + k) / 3`, each of the few values of a random k gives a map.
  for (auto [own, other] : {std::pair(&left, &right), std::pair(&right, &left)}) {
    if (!chance.is_whole(*own) || other->is_constant() || chance.is_random(*other)) continue;
    const Symbolic draw = Symbolic::symbol(own->terms.begin()->first);
    if (const std::optional<double> number = chance.settle(draw))
      *own = Symbolic::of(own->constant + own->terms.begin()->second * *number);
  }
  return calculate(is_listed(sign, "div \\") ? '/' : sign[0], left, right);
}

Symbolic Evaluator::compare(std::string_view sign, const Symbolic& left, const Symbolic& right) {
  Chance& chance = pass_.chance;
  if (sign == "in" && right.kind == Kind::range)
    return apply("and", compare(">=", left, right.items[0]),
                 compare("<", left, Symbolic::of(right.items[1].constant + 1)));
  if (sign == "in" && right.is_list()) {
    Symbolic any = truth(false);
    for (const Symbolic& item : right.items) any = apply("or", any, compare("==", left, item));
    return any;
  }
  const bool is_equality = is_listed(sign, "== = != in");
  if (left.kind == Kind::text && right.kind == Kind::text && is_equality)
    return truth((left.text == right.text) != (sign == "!="));
  Symbolic difference = calculate('-', left, right);
  const std::string name((left.is_number() ? right : left).name());
  if (!name.empty() && difference.terms.size() == 1 && !chance.is_random(difference)) {
    if (!is_equality) last_compared_ = name;
    difference = as_random(name, std::move(difference));
  }
  if (is_equality && difference.terms.size() > 1 &&
      (chance.is_random(left) || chance.is_random(right)))
    pass_.doubt =
        "the choice of a map seems to depend on an earlier choice, and that rule was not read";
  // After a guess, the test belongs to a search for the very index that was guessed.
  pass_.is_searching = chance.is_random(difference) && chance.guesses() > 0;
  if (pass_.is_searching || (!difference.is_number() && !chance.is_random(difference)))
    return Symbolic::unknown();
  if (!is_equality)
    return truth(chance.is_negative(difference, is_listed(sign, "<= >")) == (sign[0] == '<'));
  // A program tests a random number for equality only if its language makes that a whole number.
  const bool is_continuous = chance.is_random(difference) && !chance.is_whole(difference);
  const bool is_equal =
      !chance.is_negative(difference, false) &&
      chance.is_negative(calculate('-', difference, truth(is_continuous)), !is_continuous);
  return truth(is_equal != (sign == "!="));
}

// `difference` is an unknown name less a threshold. If the name is known to choose between maps, a
// random number takes its place. The thresholds tell whether that runs to 1 or to 100.
Symbolic Evaluator::as_random(const std::string& name, Symbolic difference) {
  double& largest = thresholds_[name];
  largest = std::max(largest, std::abs(difference.constant));
  if (!selectors_.contains(name) || largest > 100) return difference;
  if (largest > 1)
    pass_.doubt =
        format_text("{} was taken to be a random number from 0 to 100", quote(variable_name(name)));
  const double slope = difference.terms[name] * (largest > 1 ? 100 : 1);
  return calculate('+', calculate('*', pass_.chance.assumed(name), Symbolic::of(slope)),
                   Symbolic::of(difference.constant));
}

Symbolic Evaluator::unary() {
  bool is_negative = false;
  bool is_negated = false;
  for (; peek().is("+ - ! not * & new mut await do ++"); ++cursor_.rest.begin) {
    is_negative = is_negative != peek().is("-");
    is_negated = is_negated != peek().is("! not");
  }
  // Go starts the type of a list with its size, as in `[]Point{...}`.
  while (peek().opens("[") && peek().closer <= cursor_.rest.begin + 2 &&
         !tokens_[peek().closer + 1].follows_space &&
         (tokens_[peek().closer + 1].is_name() || tokens_[peek().closer + 1].is("[")))
    cursor_.rest.begin = std::min(peek().closer + 1, cursor_.rest.end);
  const Token& first = peek();
  const auto operand = [&] { return nested([&] { return unary(); }); };
  Symbolic value = postfix();
  if (peek().is("as") && peek(1).is("f32 f64 i32 u32 usize float double int")) {
    value = converted(peek(1).word, {value});
    cursor_.rest.begin += 2;
  }
  if (take("^")) value = calculate('^', value, operand());
  // A product may have no sign, as in `0.85x`, `0.85 y` and `[a, b; c, d] x`.
  const bool is_factor = first.is_number() || (first.closer > 0 && value.is_matrix());
  const bool is_other_word =
      peek().word.size() > 2 || peek().is("to if or ok do as in of") || peek(1).is("= :");
  const bool is_apart =
      peek().follows_space && (cursor_.splits_at_spaces || peek().starts_line || is_other_word);
  if (is_factor && peek().is_name() && !is_apart) {
    const bool is_imaginary = !peek().follows_space && take("i j im");
    value = calculate(
        '*', value, is_imaginary ? Symbolic::complex(Symbolic::of(0), Symbolic::of(1)) : operand());
  }
  if (is_negated) return value.is_number() ? truth(value.constant == 0) : Symbolic::unknown();
  return is_negative ? calculate('*', value, Symbolic::of(-1)) : value;
}

}  // namespace ifsrender::code
