// The program's own functions. Each is explored where it is defined, and again at each call.
#include <algorithm>
#include "import/code/evaluator.hpp"

namespace ifsrender::code {

namespace {

constexpr std::string_view constructor_names = "__init__ constructor init initialize";
constexpr std::size_t max_call_depth = 6;

}  // namespace

// Returns a list with the value of each parameter, under its name. If `arguments` is not a list,
// the function is being explored on its own.
Symbolic Evaluator::bind_parameters(const Definition& definition, const Symbolic& arguments) {
  const bool names_come_first = program_.mentions("package") && program_.mentions("func");
  Symbolic values = Symbolic::list({});
  for (const Span part : tokens_.split_at_commas(definition.parameters)) {
    const std::size_t position = values.items.size();
    const bool is_in_order =
        position < arguments.items.size() && arguments.items[position].key.empty();
    if (tokens_[part.begin].closer > 0) {
      // A pattern such as `(x, y)` takes its argument apart.
      values.items.push_back(is_in_order ? arguments.items[position] : Symbolic::symbol("point"));
      assign({part.begin, tokens_.after(part.begin)}, values.items.back());
      continue;
    }
    const std::size_t sign = tokens_.find(part, "=");
    std::size_t end =
        names_come_first ? part.begin + 1 : tokens_.find({part.begin, sign}, ": as [");
    while (end > part.begin && !tokens_[end - 1].is_name()) --end;
    if (end == part.begin || tokens_[end - 1].is("self void")) continue;
    const std::string name(tokens_[end - 1].text);
    Symbolic value = Symbolic::symbol(name);
    if (const Symbolic* given = is_in_order ? &arguments.items[position] : arguments.find(name)) {
      value = *given;
    } else if (sign + 1 < part.end && (arguments.is_list() || !variables_.contains(name))) {
      const Symbolic fallback = expression_in({sign + 1, part.end});
      if (fallback.is_constant()) value = fallback;
    }
    bind(name, value);
    values.items.emplace_back(std::move(value)).key = name;
  }
  return values;
}

Symbolic Evaluator::define(const Definition& definition) {
  Symbolic function = {.kind = Symbolic::Kind::function, .function = definition};
  if (!definition.name.empty()) {
    reads_ = 0;
    write({is_listed(definition.name, constructor_names) ? class_name_
                                                         : std::string(definition.name)},
          function);
  }
  if (!active_calls_.empty()) return function;
  Names outer_locals = std::exchange(locals_, {});
  const std::size_t statement = statement_;
  const Bindings changes = explore(Block::function, definition.parameters.begin, [&] {
    pass_.function_name = definition.name;
    for (const Symbolic& parameter : bind_parameters(definition, {}).items) {
      pass_.parameters.push_back(parameter.key);
      locals_.insert(parameter.key);
    }
    run(definition.body);
  });
  // A function such as `setup` gives constants to the others. One that changes a constant makes it
  // unknown.
  for (const auto& [name, value] : changes) {
    const Symbolic old = value_of(name);
    const bool is_unset = !old.is_constant() || (old.is_list() && old.items.empty());
    if (locals_.contains(name) || (is_unset && !value.is_constant())) continue;
    bind(name,
         is_unset || old.equals(value) ? value : Symbolic::unknown("is changed by a function"));
    pass_.written.push_back(name);
  }
  locals_ = std::move(outer_locals);
  statement_ = statement;
  return function;
}

Symbolic Evaluator::call_function(const Symbolic& function, const Call& call, Span arguments) {
  const Definition& definition = function.function;
  const std::size_t mark = journal_.size();
  // A method sees its object's members, and a closure sees what it captured.
  for (const Symbolic& holder : {function, call.receiver.value_or(Symbolic())}) {
    for (const Symbolic& member : holder.items) {
      if (!member.key.empty()) bind(member.key, member);
    }
  }
  Symbolic parameters = bind_parameters(definition, call.arguments);
  const bool constructs = classes_.contains(definition.name) ||
                          is_listed(definition.name, constructor_names) ||
                          tokens_[arguments.begin - 3].is("new");
  const bool is_recursive = std::ranges::count(active_calls_, definition.body.begin) > 0;
  if (constructs || is_recursive || active_calls_.size() == max_call_depth || !has_spare_work()) {
    undo(mark);
    return constructs ? parameters : Symbolic::unknown();
  }
  auto [result, effects] = run_function(definition.body);
  undo(mark);
  if (result.is_function()) result.items = parameters.items;

  // A change to a parameter reaches the caller only through a reference or an object.
  const bool has_references =
      tokens_.find(definition.parameters, "& * ref var inout byref") < definition.parameters.end;
  const std::vector<Span> spans = tokens_.split_at_commas(arguments);
  for (std::size_t i = 0; i < parameters.items.size(); ++i) {
    const auto changed = effects.extract(parameters.items[i].key);
    if (changed && i < spans.size() && (has_references || changed.mapped().is_list()))
      assign(spans[i], changed.mapped());
  }
  for (auto& [name, value] : effects) {
    bind(name, std::move(value));
    pass_.written.push_back(name);
  }
  return result;
}

// Gives the result and the variables that were changed. A function that returns a value is taken
// to change none.
std::pair<Symbolic, Evaluator::Bindings> Evaluator::run_function(Span body) {
  active_calls_.push_back(body.begin);
  Names outer_locals = std::exchange(locals_, {});
  const std::size_t statement = statement_;
  const std::size_t reads = reads_;
  Pass outer = std::move(pass_);
  pass_ = {.block = Block::function, .chance = std::move(outer.chance), .doubt = outer.doubt};
  last_assigned_.reset();
  run(body);

  const bool returns_value = pass_.has_returned && pass_.result;
  Symbolic result =
      pass_.may_have_returned ? Symbolic::undecided() : pass_.result.value_or(Symbolic::unknown());
  Bindings effects;
  for (const std::string& name : pass_.written) {
    if (!returns_value && !locals_.contains(name) && values_.contains(name))
      effects[name] = values_[name];
  }
  outer.chance = std::move(pass_.chance);
  outer.doubt = std::move(pass_.doubt);
  pass_ = std::move(outer);
  active_calls_.pop_back();
  locals_ = std::move(outer_locals);
  statement_ = statement;
  reads_ = reads + 1;
  return {std::move(result), std::move(effects)};
}

}  // namespace ifsrender::code
