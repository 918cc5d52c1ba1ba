// Calls, and what they mean when the function is not one of the program's own.
#include <algorithm>
#include "base/format.hpp"
#include "import/code/evaluator.hpp"

namespace ifsrender::code {

namespace {

// Such a function gives back its arguments as a list, even if nothing else is known about it.
bool is_constructor(std::string_view name) {
  const std::string word = lowercase(name);
  const auto is_part = [&](std::string_view part) { return contains(word, part); };
  return char_at(word, 0) != char_at(name, 0) || is_listed(word, "c rbind of new from") ||
         std::ranges::any_of(tokens("vec point pair tuple array list mat", " "), is_part);
}

// `wraps_literal` is true if the first argument is spelled out, as in `add([1, 2], dtype=float)`.
Symbolic result_of_unknown(std::string_view name, const Symbolic& arguments, bool wraps_literal) {
  const std::vector<Symbolic>& items = arguments.items;
  const auto is_setting = [](const Symbolic& item) {
    return !item.key.empty() && !item.is_number() && !item.is_list();
  };
  const bool has_one_list = !items.empty() && items[0].is_list() && items[0].key.empty() &&
                            std::all_of(items.begin() + 1, items.end(), is_setting);
  if (has_one_list && (wraps_literal || is_constructor(name))) return items[0];
  const auto known = static_cast<std::size_t>(std::ranges::count_if(items, &Symbolic::is_constant));
  if (items.size() != 1 && (is_constructor(name) || (known >= 2 && 2 * known > items.size())))
    return arguments;
  return Symbolic::unknown(
      format_text("comes from the function {}, which is not known", quote(name)));
}

}  // namespace

std::optional<Symbolic> Evaluator::builtin(Call call) {
  return call_builtin(std::move(call), pass_.chance, program_, first_index_);
}

Symbolic Evaluator::converted(const std::string& function, std::vector<Symbolic> arguments) {
  return builtin({function, Symbolic::list(std::move(arguments))}).value_or(Symbolic::unknown());
}

// An operand with the members, indices and calls that follow it.
Symbolic Evaluator::postfix() {
  Reference target = {""};
  std::optional<Symbolic> value;
  const std::size_t start = cursor_.rest.begin;
  if (peek().is_name() && !peek().is("if match when switch")) {
    target = reference();
    if (take("++") || tokens_[start - 1].is("++"))
      write(target, calculate('+', read(target), Symbolic::of(1)));
  } else {
    value = primary();
    if (cursor_.rest.begin == start) return *value;
    take_keys(target);
  }
  while (true) {
    const std::string name = target.last_name();
    const bool is_attached =
        !peek().starts_line && (!peek().follows_space || (!cursor_.splits_at_spaces && !value));
    // Rust and Julia end the names of some functions with a mark.
    if (is_attached && peek(1).closer > 0) take("!");
    const bool is_type = !value && (is_constructor(name) ||
                                    tokens_[cursor_.rest.begin - 1].is("] ! float64 float32"));
    if (is_attached && is_type && peek().opens("{ [") && cursor_.context != Context::condition &&
        !tokens_.is_block(cursor_.rest.begin)) {
      value = bracket(false);
    } else if (is_attached && peek().opens("(") &&
               !(value && value->is_form() && target.keys.empty())) {
      value = call(target, value);
    } else {
      value = value ? select(*value, target.keys) : read(target);
      if (peek().follows_space || !take("'")) return *value;
      value = transposed(*value);
    }
    // These give a list of one item.
    if (is_listed(name, "choices sample") && peek().opens("["))
      cursor_.rest.begin = tokens_.after(cursor_.rest.begin);
    target = {""};
    take_keys(target);
  }
}

// `object` is the value that the callee's keys start from, if it has no name.
Symbolic Evaluator::call(Reference callee, const std::optional<Symbolic>& object) {
  const Span arguments = tokens_.inside(cursor_.rest.begin);
  const std::string name = callee.last_name();
  const bool is_method = !callee.keys.empty() && !callee.keys.back().text.empty();
  Call call = {lowercase(name), bracket(false)};
  if (is_method) callee.keys.pop_back();
  const bool is_module = is_method &&
                         is_listed(lowercase(callee.name), "np numpy math random rand") &&
                         !value_of(callee.name).is_constant();
  Symbolic function = is_module ? Symbolic::symbol(callee.name) : Symbolic();
  if (object) {
    function = select(*object, callee.keys);
  } else if (!is_module && (is_method || values_.contains(callee.name))) {
    function = read(callee);
  }
  if (is_method) {
    call.receiver = std::exchange(function, {});
    if (const Symbolic* member = call.receiver->find(name)) function = *member;
    if (!function.is_function() && !is_module && values_.contains(name)) function = value_of(name);
  } else if (pass_.chance.is_random(function)) {
    return function;
  } else if (!function.name().empty() && !contains(function.name(), "?")) {
    // It is another name for a library's function.
    call.name = lowercase(function.name());
  } else if (function.kind == Symbolic::Kind::range) {
    call = {"choice", Symbolic::list({function})};
  } else if (function.is_list() && values_.contains("__call__")) {
    call.receiver = std::exchange(function, value_of("__call__"));
  }
  if (function.is_function()) return call_function(function, call, arguments);
  if (is_method && !object && !is_module) {
    if (std::optional<Symbolic> result = call_method(callee, call, arguments)) return *result;
  }
  const std::vector<Symbolic>& values = call.arguments.items;
  if (is_listed(call.name, "size createcanvas") && values.size() >= 2 && values[0].is_number() &&
      values[1].is_number()) {
    write({"width"}, values[0]);
    write({"height"}, values[1]);
  }
  if (std::optional<Symbolic> result = builtin(call)) return *result;
  return result_of_unknown(
      name, call.arguments,
      !tokens_[arguments.begin].is_name() || tokens_[arguments.begin + 1].closer > 0);
}

// The methods that append to a list, read its last item, or move a point in place.
std::optional<Symbolic> Evaluator::call_method(Reference object, const Call& method,
                                               Span arguments) {
  const std::vector<Symbolic>& values = method.arguments.items;
  if (values.empty() && is_listed(method.name, "peek last back"))
    return Symbolic::symbol(object.name);
  const bool is_statement =
      tokens_.find_in_line({statement_, arguments.begin - 1}, "= return") == arguments.begin - 1 &&
      (peek().starts_line || peek().is(";"));
  if (!is_statement || values.empty()) return std::nullopt;
  const Symbolic item = values.size() == 1 ? values[0] : method.arguments;
  constexpr std::size_t largest_point = 5;
  const bool adds_item =
      method.name == "add" && (containers_.contains(object.name) || item.size() > largest_point);
  reads_ = 1;
  if (adds_item || is_listed(method.name, "append push push_back emplace_back")) {
    Symbolic list = method.receiver.value_or(Symbolic());
    const bool builds_table = list.is_list() && item.is_constant() && pass_.block != Block::loop &&
                              !pass_.chance.has_decided();
    list.items.push_back(item);
    reads_ = builds_table ? 0 : 1;
    if (!builds_table) object.moment = "[-1]";
    write(object, builds_table ? list : item);
    return item;
  }
  if (!is_listed(method.name, "add sub mult div lerp set")) return std::nullopt;
  const Call change = {method.name,
                       method.name == "lerp" ? method.arguments : Symbolic::list({item}),
                       method.receiver};
  write(object, method.name == "set" ? item : builtin(change).value_or(Symbolic::unknown()));
  return Symbolic::unknown();
}

}  // namespace ifsrender::code
