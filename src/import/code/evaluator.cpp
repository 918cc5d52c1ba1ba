#include "import/code/evaluator.hpp"
#include <algorithm>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "import/text/lines.hpp"

namespace ifsrender::code {

namespace {

using Kind = Symbolic::Kind;

// A number or a point, as opposed to a table.
bool may_be_point(const Symbolic& value) {
  const std::vector<Symbolic>& items = value.items;
  return value.kind != Kind::function && !value.is_matrix() &&
         (items.size() <= 2 ||
          (items.size() == 3 && (items[2].constant == 1 || items[2].constant == 0)));
}

std::size_t last_origin(const Symbolic& value) {
  std::size_t origin = value.origin;
  for (const Symbolic& item : value.items) origin = std::max(origin, last_origin(item));
  return origin;
}

}  // namespace

Evaluation evaluate(const Program& program, Updates updates) {
  return Evaluator(program, updates).evaluate();
}

Evaluation Evaluator::evaluate() && {
  if (program_.mentions("np numpy def")) first_index_ = 0;
  const Span all = {0, program_.tokens.size()};
  // Each reading may find variables, and names that choose between maps, which the next one needs.
  // The second also knows whatever is used before it is defined.
  constexpr int max_readings = 4;
  std::size_t known = 0;
  for (int reading = 0;
       reading < 2 || (reading < max_readings && known < variables_.size() + selectors_.size());
       ++reading) {
    known = variables_.size() + selectors_.size();
    work_ = 0;
    work_limit_ = tokens_.visits() + limits::base_work + limits::work_per_token * all.end;
    result_ = {};
    data_.clear();
    collections_.clear();
    for (auto& [name, value] : explore(Block::file, 0, [&] { run(all); })) {
      if (value.is_constant()) values_[name] = std::move(value);
    }
  }
  for (auto& entry : data_) result_.data.push_back(std::move(entry.second));
  for (auto& entry : collections_) result_.collections.push_back(std::move(entry.second));
  return std::move(result_);
}

const Token& Evaluator::peek(std::size_t ahead) const {
  const std::size_t index = cursor_.rest.begin + ahead;
  return tokens_[index < cursor_.rest.end ? index : program_.tokens.size()];
}

bool Evaluator::take(std::string_view words) {
  const bool is_next = peek().is(words);
  cursor_.rest.begin += is_next ? 1 : 0;
  return is_next;
}

Symbolic Evaluator::nested(const std::function<Symbolic()>& action) {
  // A level of the text, such as a loop's body, takes a few levels here.
  if (depth_ == 4 * limits::nesting)
    fail("line {}: the code is nested past the limit of {} levels", tokens_[statement_].line,
         limits::nesting);
  charge(1);
  ++depth_;
  Symbolic value = action();
  --depth_;
  return value;
}

Symbolic Evaluator::within(Cursor cursor, const std::function<Symbolic()>& action) {
  std::swap(cursor, cursor_);
  Symbolic value = nested(action);
  cursor_ = cursor;
  return value;
}

void Evaluator::charge(std::size_t work) {
  // Copying a value costs about as much as looking at this many tokens.
  constexpr std::size_t cost = 8;
  work_ += cost * work;
  if (work_ + tokens_.visits() > 2 * work_limit_)
    fail("line {}: following this program's values takes more work than the limit for its length",
         tokens_[statement_].line);
}

// When half of the limit is used, calls and random choices are no longer followed.
bool Evaluator::has_spare_work() const { return work_ + tokens_.visits() < work_limit_; }

Symbolic Evaluator::value_of(const std::string& name) {
  const auto found = values_.find(name);
  if (found == values_.end()) return Symbolic::symbol(name);
  charge(found->second.size());
  // The mark keeps a lost value apart from the one that the variable had at first.
  return found->second.kind == Kind::unknown ? Symbolic::symbol(name + "?") : found->second;
}

void Evaluator::bind(const std::string& name, Symbolic value) {
  // Only a program that doubles a list again and again gets one that is far longer than itself.
  if (value.size() > limits::maps + 4 * program_.tokens.size())
    fail("line {}: this value grows past the limit for a program of this length",
         tokens_[statement_].line);
  charge(value.size());
  const auto [slot, is_new] = values_.try_emplace(name);
  journal_.emplace_back(name, is_new ? std::nullopt : std::optional(std::move(slot->second)));
  value.key.clear();
  slot->second = std::move(value);
}

void Evaluator::undo(std::size_t mark) {
  for (; journal_.size() > mark; journal_.pop_back()) {
    auto& [name, value] = journal_.back();
    if (value) {
      values_[name] = std::move(*value);
    } else {
      values_.erase(name);
    }
  }
}

void Evaluator::write(const Reference& target, Symbolic value) {
  const bool is_again =
      first_assignments_.try_emplace(target.name, statement_).first->second != statement_;
  // A text may well set its constants again, for a second system.
  const bool is_setting = pass_.block == Block::file && !pass_.chance.has_decided() &&
                          (value.is_constant() || pass_.chance.is_random(value));
  if (reads_ > 0 && ((is_again && !is_setting) || !target.moment.empty()))
    variables_.insert(target.name);
  if (value.is_list() && value.items.empty()) containers_.insert(target.name);
  put(target, std::move(value));
}

void Evaluator::put(const Reference& target, Symbolic value) {
  // Any item of a table may have changed.
  if (!target.moment.empty() && !may_be_point(value_of(target.name))) forget({{target.name, {}}});
  const std::vector<Symbolic> keys = target.known_keys();
  const std::string slot = target.name + target.moment;
  Symbolic whole =
      !keys.empty() && values_.contains(slot) ? value_of(slot) : Symbolic::symbol(target.name);
  store(whole, keys, std::move(value));
  // Outside any block, a constant only gives the point its start.
  if (pass_.block == Block::file && !pass_.chance.has_decided() && variables_.contains(slot) &&
      whole.is_constant() && may_be_point(whole))
    whole = Symbolic::symbol(slot);
  bind(slot, std::move(whole));
  pass_.written.push_back(slot);
}

void Evaluator::reset_variables() {
  charge(4 * variables_.size());
  for (const std::string& name : variables_) {
    const auto found = values_.find(name);
    if (found != values_.end() && may_be_point(found->second) && found->second.name() != name)
      bind(name, Symbolic::symbol(name));
  }
}

Evaluator::Bindings Evaluator::explore(Block block, std::size_t start,
                                       const std::function<void()>& body) {
  Pass outer = std::move(pass_);
  pass_ = {block, outer.chance.nested()};
  const std::size_t mark = journal_.size();
  std::map<std::size_t, bool> outer_arms = std::exchange(reached_, {});
  std::vector<Outcome> outcomes;
  Bindings changes;
  // The pass that speaks for them all: the first, or one with a doubt.
  Pass summary;
  bool has_more = true;
  while (has_more && (outcomes.empty() || (outcomes.size() < limits::paths && has_spare_work()))) {
    pass_ = {.block = block, .chance = std::move(pass_.chance), .doubt = outer.doubt};
    charge(pass_.chance.size());
    last_assigned_.reset();
    if (block != Block::branch) reset_variables();
    body();
    outcomes.push_back(outcome(changes, outcomes.empty()));
    if (block != Block::function)
      outer.may_have_returned |= pass_.has_returned || pass_.may_have_returned;
    if (outcomes.size() == 1 || !pass_.doubt.empty()) summary = pass_;
    undo(mark);
    has_more = pass_.chance.next_path();
  }
  if (!has_more && (block != Block::file || outcomes.size() > 1))
    note_step(outcomes, start, summary);
  reached_ = std::move(outer_arms);
  pass_ = std::move(outer);
  return changes;
}

// Also adds the pass's assignments to `changes`. There a value is unknown unless all passes agree.
Outcome Evaluator::outcome(Bindings& changes, bool is_first) {
  Outcome result = {pass_.chance.probability(), {}};
  Names seen;
  for (const std::string& slot : pass_.written) {
    const auto found = values_.find(slot);
    if (found == values_.end() || !seen.insert(slot).second) continue;
    charge(4 * found->second.size());
    Symbolic& change = changes[slot];
    change = is_first || change.equals(found->second) ? found->second : Symbolic::unknown();
    result.values.emplace_back(found->second).key = slot.substr(0, slot.find('['));
  }
  if (pass_.result && !pass_.may_have_returned)
    result.values.emplace_back(*pass_.result).key = "result";
  return result;
}

void Evaluator::note_step(const std::vector<Outcome>& outcomes, std::size_t start,
                          const Pass& pass) {
  // Two guesses, or a guess beside a random choice, could mix the maps of different systems.
  if (pass.chance.guesses() + (pass.chance.has_real_choice() ? 1 : 0) > 1) return;
  std::optional<Step> step = find_step(outcomes, pass.parameters);
  if (!step) return;
  step->line = tokens_[start].line;
  step->name = pass.function_name;
  step->has_weights = pass.chance.has_decided() && pass.chance.guesses() == 0;
  step->has_picked = pass.chance.has_picked();
  step->is_branch = pass.block == Block::branch;
  for (const auto& [arm, is_reached] : reached_) {
    if (!is_reached)
      step->doubt = format_text("the branch on line {} is never reached, so a map may be missing",
                                tokens_[arm].line);
  }
  if (!pass.doubt.empty()) step->doubt = pass.doubt;
  result_.steps.push_back(std::move(*step));
}

void Evaluator::forget(const Bindings& changes) {
  for (const auto& change : changes) {
    bind(change.first,
         Symbolic::unknown("is set in a loop or a branch that could not be followed"));
    pass_.written.push_back(change.first);
  }
}

void Evaluator::record(std::size_t start, std::string_view name, const Symbolic& value) {
  const std::size_t origin = last_origin(value);
  const bool is_own = origin > start && origin <= cursor_.rest.begin;
  std::map<std::size_t, Value>& place = is_own ? data_ : collections_;
  if (origin == 0 || !active_calls_.empty() || place.contains(start) ||
      (value.is_form() && !value.is_number()))
    return;
  charge(value.size());
  Value& datum = place[start] = to_value(value);
  datum.key = canonical_key(name);
  if (!is_own || value.is_list()) datum.place = {tokens_[start].line, 0};
}

Value Evaluator::to_value(const Symbolic& value) const {
  Value result =
      value.is_number() ? Value::of(value.constant + 0.0) : Value::of_text(printable(value.text));
  // C wraps a matrix in another pair of braces if a struct holds it.
  if (value.items.size() == 1 && value.items[0].is_matrix() && value.items[0].key.empty() &&
      value.items[0].size() == 7)
    return to_value(value.items[0]);
  if (value.is_list() || !value.items.empty()) {
    std::set<std::string> keys;
    result = Value::list();
    for (const Symbolic& item : value.items) {
      result.items.emplace_back(to_value(item)).key = canonical_key(item.key);
      if (!item.key.empty()) keys.insert(result.items.back().key);
    }
    if (!keys.empty() && keys.size() == value.items.size()) result.kind = Value::Kind::object;
    if (!result.items.empty()) result.place = result.items[0].place;
  } else if (!value.is_number() && value.kind != Kind::text) {
    // It may be typeset, as `√3/4` is. If it is a typing error, a message will quote it.
    constexpr std::size_t longest = 200;
    const std::string_view source = tokens_.source(value.source).substr(0, longest);
    const std::optional<WrittenNumber> number = number_in(source);
    result =
        number && !number->is_angle ? Value::of(number->value) : Value::of_text(printable(source));
  }
  if (!value.source.empty() || value.origin > 0)
    result.place = {tokens_[value.source.empty() ? value.origin - 1 : value.source.begin].line, 0};
  return result;
}

}  // namespace ifsrender::code
