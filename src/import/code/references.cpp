// Variables, with their members and indices.
#include <algorithm>
#include "base/format.hpp"
#include "base/limits.hpp"
#include "import/code/evaluator.hpp"

namespace ifsrender::code {

const std::string& Evaluator::Reference::last_name() const {
  return keys.empty() || keys.back().text.empty() ? name : keys.back().text;
}

Evaluator::Reference Evaluator::reference() {
  if (peek().is("self this me") && peek(1).is(". ->") && peek(2).is_name()) cursor_.rest.begin += 2;
  Reference target = {std::string(peek().text)};
  ++cursor_.rest.begin;
  // After a name that has a value, the mark transposes it.
  if (!peek().follows_space && !values_.contains(target.name) && take("'")) target.name += '\'';
  take_keys(target);
  return target;
}

// Whether the bracket at the cursor holds an index. MATLAB, Fortran and BASIC use round ones.
bool Evaluator::is_at_index(const Reference& target) const {
  if (peek().closer == 0 || peek().starts_line) return false;
  if (peek().follows_space && (cursor_.context != Context::arguments || target.name.empty()))
    return false;
  if (peek().is("[") || tokens_[cursor_.rest.begin - 1].is("get at")) return true;
  if (!target.keys.empty()) return false;
  if (arrays_.contains(target.name)) return true;
  // In R, `c` may name both a pair and the function that makes one.
  const Span inside = tokens_.inside(cursor_.rest.begin);
  const auto own = values_.find(target.name);
  if (own == values_.end() || (target.name == "c" && tokens_.find(inside, ",") < inside.end))
    return false;
  // Languages with round indices count from 1.
  if (tokens_[inside.begin].is("0") || tokens_[inside.begin + 1].opens("(")) return false;
  return own->second.is_list() || (own->second.is_form() && variables_.contains(target.name));
}

void Evaluator::take_keys(Reference& target) {
  while (target.keys.size() < limits::nesting) {
    const bool is_member =
        peek().is(".") ? !peek(1).follows_space : peek().is("-> ::") && !peek().follows_space;
    if (is_member && peek(1).is_name()) {
      // `list.get(i)` is an index.
      if (!peek(1).is("get at") || !peek(2).opens("("))
        target.keys.push_back(Symbolic::string(peek(1).text));
      cursor_.rest.begin += 2;
      continue;
    }
    if (!is_at_index(target)) return;
    Span inside = tokens_.inside(cursor_.rest.begin);
    cursor_.rest.begin = inside.end + 1;
    // R doubles the brackets of a list's index.
    if (tokens_[inside.begin].opens("[") && tokens_.after(inside.begin) == inside.end)
      inside = tokens_.inside(inside.begin);
    for (const Span part : tokens_.split_at_commas(inside)) {
      const Symbolic& key = target.keys.emplace_back(index_key(part));
      if (!key.is_constant()) target.moment += format_text("[{}]", key.name());
    }
  }
}

// An index that is unknown becomes a symbol that is named after its text.
Symbolic Evaluator::index_key(Span span) {
  const std::size_t colon = tokens_.find(span, ":");
  if (span.empty() || colon < span.end) {
    const Span tail = {colon + 1, tokens_.find({colon + 1, span.end}, ":")};
    const Symbolic first = colon > span.begin ? index_key({span.begin, colon}) : Symbolic::of(0);
    const Symbolic last = tail.empty() ? Symbolic::of(limits::maps) : index_key(tail);
    // Languages that count from zero leave out a slice's end.
    if (first.is_number() && last.is_number())
      return Symbolic::range(first.constant, last.constant - (1 - first_index_));
  }
  Symbolic index = expression_in(span, Context::arguments);
  if (index.kind == Symbolic::Kind::text) return index;
  const std::optional<double> number = pass_.chance.settle(index);
  if (number == 0) first_index_ = 0;
  if (number && *number >= 0) return Symbolic::of(*number - first_index_);
  constexpr std::size_t longest = 40;
  std::string text(tokens_.source(span).substr(0, longest));
  std::erase(text, ' ');
  return Symbolic::symbol(text);
}

Symbolic Evaluator::read(const Reference& target) {
  // A class's name may stand before one of its constants.
  if (classes_.contains(target.name) && !target.keys.empty() &&
      values_.contains(target.keys[0].text))
    return read({target.keys[0].text, {target.keys.begin() + 1, target.keys.end()}, target.moment});
  const std::string member = lowercase(target.last_name());
  if (!values_.contains(target.name) &&
      is_listed(member, "rnd rand random pi m_pi two_pi tau rand_max true false"))
    return converted(member, {});
  ++reads_;
  Symbolic whole = value_of(target.name);
  if (target.moment.empty() || (whole.is_list() && !variables_.contains(target.name)))
    return select(whole, target.keys);
  // Otherwise it is an array of random numbers, or one that stores the orbit.
  if (pass_.chance.is_random(whole)) return whole;
  const std::string slot = target.name + target.moment;
  charge(pass_.written.size());
  const bool is_new = std::ranges::count(pass_.written, slot) > 0;
  return look_up(is_new ? value_of(slot) : Symbolic::symbol(target.name), target.known_keys());
}

std::vector<Symbolic> Evaluator::Reference::known_keys() const {
  std::vector<Symbolic> known;
  std::ranges::copy_if(keys, std::back_inserter(known), [&](const Symbolic& key) {
    return key.is_constant() && (key.kind != Symbolic::Kind::range || moment.empty());
  });
  return known;
}

// Like `look_up`, but it guesses an unknown index into a table, and knows members such as `length`.
Symbolic Evaluator::select(const Symbolic& value, std::vector<Symbolic> keys) {
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const bool is_property = is_listed(lowercase(keys[i].text), "length size count t rand sample");
    if (keys[i].is_constant() && !is_property) continue;
    const Symbolic part = look_up(value, std::span(keys).first(i));
    std::vector<Symbolic> rest(keys.begin() + static_cast<std::ptrdiff_t>(i) + 1, keys.end());
    if (is_property) {
      if (!part.is_constant() || part.find(keys[i].text) != nullptr) continue;
      return select(converted(lowercase(keys[i].text), {part}), std::move(rest));
    }
    if (!part.is_list() || part.items.empty())
      return part.is_form() ? select(part, std::move(rest)) : Symbolic::unknown();
    // After a slice, the index counts along the rows.
    const bool follows_slice = i > 0 && keys[i - 1].kind == Symbolic::Kind::range;
    keys[i] = Symbolic::of(pass_.chance.guess(std::string(keys[i].name()),
                                              (follows_slice ? part.items[0] : part).items.size()));
  }
  return look_up(value, keys);
}

}  // namespace ifsrender::code
