// Loops, branches and jumps.
#include <algorithm>
#include <limits>
#include "import/code/evaluator.hpp"

namespace ifsrender::code {

void Evaluator::loop() {
  const std::size_t start = cursor_.rest.begin;
  const Arm parts = tokens_.take_loop(cursor_.rest);
  const bool is_for = tokens_[start].is("for foreach");
  if (!parts.body.empty()) {
    forget(explore(Block::loop, start, [&] {
      if (is_for) set_loop_variable(parts.test);
      run(parts.body);
    }));
  } else if (is_for && peek().starts_line && tokens_.find(parts.test, "in =") < parts.test.end) {
    // The body has lost its indentation, so the rest of the outer block stands in for it.
    reset_variables();
    set_loop_variable(parts.test);
  }
}

// It is unknown, unless the loop goes through random numbers or through a table's rows.
void Evaluator::set_loop_variable(Span header) {
  const std::size_t sign = tokens_.find(header, "in of = : ;");
  if (sign == header.end) return;
  Span targets = {header.begin, sign};
  while (targets.begin + 1 < sign && tokens_[targets.begin].is_name() &&
         !tokens_[targets.begin + 1].is(","))
    ++targets.begin;
  Symbolic value = tokens_[sign].is("in of :")
                       ? within({{sign + 1, header.end}}, [&] { return expression(); })
                       : Symbolic::unknown();
  if (pass_.block == Block::loop && value.is_list() && !value.items.empty() &&
      !value.items[0].is_form()) {
    value = select(value, {Symbolic::symbol("item")});
  } else if (!pass_.chance.is_random(value)) {
    value = Symbolic::unknown();
  }
  reads_ = 0;
  assign(targets, value);
}

void Evaluator::cases() {
  ++cursor_.rest.begin;
  for (const std::string_view word : {"case", "as", "const"}) take(word);
  Span head = {cursor_.rest.begin, tokens_.find_in_line(cursor_.rest, "{ of")};
  // Go allows a statement before the subject.
  if (const std::size_t semicolon = tokens_.find(head, ";"); semicolon < head.end)
    run({std::exchange(head.begin, semicolon + 1), semicolon});
  const std::optional<Symbolic> subject =
      head.empty() ? std::nullopt : std::optional(expression_in(head));
  cursor_.rest.begin = head.end;
  take("of");
  if (!peek().opens("{")) return choose_arm(tokens_.take_case_arms(cursor_.rest), subject);
  Span inside = tokens_.inside(cursor_.rest.begin);
  cursor_.rest.begin = inside.end + 1;
  choose_arm(tokens_.take_case_arms(inside), subject);
}

// Gives 1, 0 or an unknown value. With a subject, the span is a list of the cases that match it.
Symbolic Evaluator::test(Span span, const std::optional<Symbolic>& subject) {
  if (span.empty()) return Symbolic::of(1);
  if (!subject) return expression_in(span, Context::condition);
  Symbolic truth = Symbolic::of(0);
  for (Span part : tokens_.split_at_commas(span)) {
    if (tokens_[part.begin].is("is in")) ++part.begin;
    const std::size_t guard = tokens_.find(part, "if");
    Symbolic match;
    if (guard < part.end) {
      bind(std::string(tokens_[part.begin].text), *subject);
      match = expression_in({guard + 1, part.end}, Context::condition);
    } else if (tokens_[part.begin].is("< <= > >=")) {
      match =
          compare(tokens_[part.begin].word, *subject, expression_in({part.begin + 1, part.end}));
    } else {
      match = expression_in(part, Context::condition);
      if (tokens_.find(part, "< <= > >= == =") == part.end) match = compare("in", *subject, match);
    }
    truth = apply("or", truth, match);
  }
  return truth;
}

// An arm that computes something but is never reached suggests a mistake about the random number.
void Evaluator::note_arms(const std::vector<Arm>& arms, const Arm& chosen) {
  if (!pass_.chance.has_decided()) return;
  for (const Arm& arm : arms) {
    const Span inside =
        tokens_[arm.body.begin].opens("{") ? tokens_.inside(arm.body.begin) : arm.body;
    const bool has_message =
        tokens_.source(inside).substr(0, 80).find_first_of("\"'") != std::string_view::npos;
    if (tokens_.find(inside, "= * ( return") < inside.end && !has_message)
      reached_[arm.body.begin] |= &arm == &chosen;
  }
}

void Evaluator::choose_arm(const std::vector<Arm>& arms, const std::optional<Symbolic>& subject) {
  std::vector<Span> undecided;
  bool falls_through = false;
  for (const Arm& arm : arms) {
    pass_.is_searching = false;
    const Symbolic truth = falls_through ? Symbolic::of(1) : test(arm.test, subject);
    const bool is_true = truth.is_number() && truth.constant != 0;
    falls_through = is_true && subject && arm.body.empty();
    if (falls_through) continue;
    // A loop that searches a table for the chosen map is taken to have found it.
    if ((is_true && undecided.empty()) || (pass_.is_searching && arms.size() == 1)) {
      note_arms(arms, arm);
      return run(arm.body);
    }
    if (is_true || !truth.is_number()) {
      undecided.push_back(arm.body);
    } else if (!pass_.chance.has_decided()) {
      // A setting has switched this branch off, but it may hold another system.
      explore(Block::branch, arm.body.begin, [&] { run(arm.body); });
    }
    if (is_true) break;
  }
  if (!undecided.empty()) explore_arms(undecided);
}

// If the arms turn out to be maps, the name that they test is random in the next reading.
void Evaluator::explore_arms(const std::vector<Span>& bodies) {
  const std::string selector = std::exchange(last_compared_, {});
  Bindings changes;
  std::size_t maps = 0;
  for (const Span body : bodies) {
    const std::size_t steps = result_.steps.size();
    changes.merge(explore(Block::branch, body.begin, [&] { run(body); }));
    if (result_.steps.size() > steps && result_.steps.back().maps.size() == 1 &&
        std::ranges::count(result_.steps.back().coordinates, selector) == 0)
      ++maps;
  }
  if (maps > 1 && !selector.empty()) selectors_.insert(selector);
  forget(changes);
  pass_.result = Symbolic::undecided();
}

// Only jumps forwards are followed. A jump backwards is a loop, so it ends the step.
void Evaluator::jump() {
  Symbolic choice = Symbolic::of(0);
  if (take("on")) {
    choice = index_key({cursor_.rest.begin, cursor_.rest.begin + 1});
    ++cursor_.rest.begin;
  }
  for (const std::string_view word : {"goto", "go", "to"}) take(word);
  const Symbolic labels = expression_list();
  const std::optional<double> target =
      pass_.chance.settle(select(labels.is_list() ? labels : Symbolic::list({labels}), {choice}));
  if (!target) return;
  std::size_t next = cursor_.rest.begin;
  while (next < program_.tokens.size() && tokens_[next].label < *target) ++next;
  pass_.jump =
      tokens_[next].label == *target ? tokens_[next].label : std::numeric_limits<int>::max();
}

}  // namespace ifsrender::code
