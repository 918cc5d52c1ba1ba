// Telling the kinds of statement apart, and assignments.
#include <algorithm>
#include "base/numbers.hpp"
#include "import/code/evaluator.hpp"

namespace ifsrender::code {

void Evaluator::run(Span span) {
  const bool is_braced =
      !span.empty() && tokens_[span.begin].opens("{") && tokens_.after(span.begin) == span.end;
  within({is_braced ? tokens_.inside(span.begin) : span}, [&] {
    while (!cursor_.rest.empty() && !pass_.has_returned) {
      const std::size_t start = statement_ = cursor_.rest.begin;
      if (peek().label == pass_.jump) pass_.jump = 0;
      charge(1);
      if (pass_.jump == 0) statement();
      if (cursor_.rest.begin == start) ++cursor_.rest.begin;
    }
    return Symbolic();
  });
}

// Words such as `double` and `public` need no rule. Each is passed over as a statement of its own.
void Evaluator::statement() {
  Span& rest = cursor_.rest;
  const std::size_t start = rest.begin;
  if (take("let var val const my local") || (peek().is("; , : | -") && !peek(1).is_number()))
    return;
  const bool may_be_formula =
      pass_.block != Block::loop && !pass_.chance.has_decided() && !arrays_.contains(peek().text);
  if (const std::optional<Definition> definition = tokens_.definition(rest, may_be_formula)) {
    rest.begin = std::max(definition->body.end, start + 1);
    define(*definition);
  } else if (const std::optional<std::size_t> sign = tokens_.assignment_sign(rest)) {
    assignment(*sign);
  } else if (tokens_.is_block(start)) {
    rest.begin = tokens_.after(start);
    run({start, rest.begin});
  } else if (!keyword_statement()) {
    plain_statement();
  }
}

bool Evaluator::keyword_statement() {
  const bool is_call = peek(1).opens("(") && values_.contains(peek().text);
  if (peek().is("if")) {
    choose_arm(tokens_.take_if_arms(cursor_.rest), std::nullopt);
  } else if (peek().is("switch select match when case") && !is_call) {
    cases();
  } else if (peek().is("for foreach while repeat do loop")) {
    loop();
  } else if (tokens_.is_jump(cursor_.rest.begin)) {
    jump();
  } else if (peek(1).opens("(") && take("random_number")) {
    // Fortran's routine sets its argument.
    assign(tokens_.inside(cursor_.rest.begin), pass_.chance.uniform());
  } else if (take("end")) {
    if (!peek().starts_line) take("if for while select function sub do");
  } else if (take("return")) {
    const std::size_t start = cursor_.rest.begin;
    pass_.result.reset();
    if (!peek().starts_line && !peek().is(";"))
      record(start, "", pass_.result.emplace(expression_list()));
    // Outside a function, the word may be prose.
    pass_.has_returned = pass_.block != Block::file;
  } else if (peek().is("class struct") && peek(1).is_name()) {
    class_name_ = peek(1).text;
    classes_.insert(class_name_);
    cursor_.rest.begin = tokens_.find_in_line(cursor_.rest, "{");
  } else {
    return false;
  }
  return true;
}

void Evaluator::plain_statement() {
  const std::size_t start = cursor_.rest.begin;
  const bool has_label = (peek().is_name() || peek().kind == Token::Kind::text) &&
                         peek(1).is(":") && !peek().is("public private protected");
  if (has_label && !peek(2).starts_line &&
      !tokens_.assignment_sign({start + 2, cursor_.rest.end})) {
    // YAML and prose put a colon between a name and its value.
    const std::string name = label();
    record(start, name, expression_list());
  } else if (tokens_.is_declared(start) && peek(1).opens("( {") &&
             tokens_[tokens_.after(start + 1)].is(";")) {
    // C++ declares a variable as `Point p(0, 1);`.
    ++cursor_.rest.begin;
    const Symbolic arguments = bracket(false);
    const Symbolic value = builtin({tokens_[start - 1].word, arguments}).value_or(arguments);
    record(start, tokens_[start].text, value);
    write({std::string(tokens_[start].text)}, value);
  } else {
    const Symbolic value = expression();
    if (cursor_.rest.begin > start) pass_.result = value;
    // A number alone counts only after a bracket, where it may be the weight of a matrix.
    const bool follows_bracket = !tokens_[start].starts_line &&
                                 (tokens_[start - 1].is(") ] }") || tokens_[start - 2].is(") ] }"));
    if (value.is_list() || (value.is_number() && follows_bracket)) record(start, "", value);
  }
}

Symbolic Evaluator::assignment(std::size_t sign) {
  const std::size_t start = cursor_.rest.begin;
  const Span targets = tokens_.targets({start, sign});
  if (tokens_.is_declared(start) || tokens_[start - 1].is("let"))
    locals_.emplace(tokens_[targets.begin].text);
  if (tokens_[start + 1].opens("(") && targets.end > start + 1)
    arrays_.emplace(tokens_[start].text);

  Assigned target = {{""}, {}};
  const bool is_single = tokens_[start].is_name() && tokens_.find(targets, ",") == targets.end;
  if (is_single) target.old = within({targets}, [&] { return read(target.place = reference()); });
  cursor_.rest.begin = sign + 1;
  reads_ = 0;
  // The value of `x = y = 0` is that of the assignment inside it.
  const std::optional<std::size_t> inner =
      tokens_.assignment_sign({sign + 1, tokens_.find_in_line(cursor_.rest, ", ; :")});
  Symbolic value = inner ? nested([&] { return assignment(*inner); }) : expression_list();
  // In `int n = 0, i, j;` the other names are only declared.
  const std::size_t end = cursor_.rest.begin;
  if (is_single && value.is_list() && peek().is(";") && tokens_[end - 2].is(",") &&
      tokens_[end - 1].is_name())
    value = Symbolic(value.items.front());
  if (!inner) value = with_old_point(target, {sign + 1, end}, std::move(value));
  if (!peek().starts_line && !peek().is("; , : | } else elseif elif end ok fi next where in") &&
      !peek(1).is("= :"))
    value = Symbolic::unknown("has syntax that is not understood at " + quote(peek().text));
  if (!tokens_[sign].is("=")) {
    reads_ = 1;
    value = calculate(tokens_[sign].word[0], target.old, value);
  }
  record(start, target.place.last_name(), value);
  statement_ = start;
  assign(targets, value);
  last_assigned_ = std::move(target);
  pass_.result.reset();
  return value;
}

// If the statement before this one assigned the other coordinate, the right side is evaluated again
// with that coordinate's old value.
Symbolic Evaluator::with_old_point(const Assigned& target, Span right_side, Symbolic value) {
  const auto spelling = [](const Reference& place) {
    return place.keys.empty()
               ? place.name
               : place.name + place.keys.back().text + format_number(place.keys.back().constant);
  };
  if (!last_assigned_ || !value.is_form() || pass_.chance.is_random(value) ||
      target.old.name().empty() ||
      !are_twins(spelling(last_assigned_->place), spelling(target.place)))
    return value;
  const Assigned other = *last_assigned_;
  const auto uses = [](const Symbolic& form, const Assigned& own) {
    return form.terms.contains(std::string(own.old.name()));
  };
  if (!uses(value, target) && !uses(value, other)) return value;
  const std::size_t mark = journal_.size();
  const std::size_t written = pass_.written.size();
  put(other.place, other.old);
  Symbolic from_old = within({right_side}, [&] { return expression_list(); });
  undo(mark);
  pass_.written.resize(written);
  if (from_old.terms == value.terms || !uses(from_old, other)) return value;
  result_.sequential_line = tokens_[right_side.begin].line;
  return updates_ == Updates::simultaneous ? from_old : value;
}

void Evaluator::assign(Span targets, const Symbolic& value) {
  while (!targets.empty() && tokens_[targets.begin].is("* & mut var let const val my auto"))
    ++targets.begin;
  if (targets.empty()) return;
  const std::vector<Span> parts = tokens_.split_at_commas(targets);
  if (parts.size() > 1) {
    for (std::size_t i = 0; i < parts.size(); ++i) {
      // `const {a, b} = map` takes members by their names.
      const std::string_view name = tokens_[parts[i].begin].text;
      const bool is_by_name = tokens_[targets.begin - 1].is("{") && value.find(name) != nullptr;
      const Symbolic key =
          is_by_name ? Symbolic::string(name) : Symbolic::of(static_cast<double>(i));
      assign(parts[i], value.is_number() ? value : look_up(value, {&key, 1}));
    }
  } else if (tokens_[targets.begin].closer > 0) {
    assign(tokens_.inside(targets.begin), value);
  } else if (tokens_[targets.begin].is_name()) {
    within({targets}, [&] {
      const std::size_t reads = reads_;
      const Reference target = reference();
      reads_ = reads;
      write(target, value);
      return Symbolic();
    });
  }
}

}  // namespace ifsrender::code
