// Numbers, strings and brackets.
#include "base/numbers.hpp"
#include "import/code/evaluator.hpp"

namespace ifsrender::code {

Symbolic Evaluator::primary() {
  const Token& token = peek();
  const std::size_t start = cursor_.rest.begin;
  if (token.is("if match when switch")) {
    keyword_statement();
    return pass_.result.value_or(Symbolic::unknown());
  }
  if (token.opens("(") && token.closer == start + 2 && peek(1).is("int long float double") &&
      !peek(3).starts_line) {
    const std::string type = peek(1).is("int long") ? "int" : "float";
    cursor_.rest.begin += 3;
    return converted(type, {nested([&] { return unary(); })});
  }
  if (tokens_.is_block(start) && token.closer > 0 && !peek(1).is_number() && !peek(1).is("- [ {")) {
    cursor_.rest.begin = token.closer + 1;
    run({start, cursor_.rest.begin});
    return pass_.result.value_or(Symbolic::unknown());
  }
  if (token.closer > 0) return bracket(true);
  if (token.kind != Token::Kind::text && !token.is_number()) return Symbolic::unknown();
  ++cursor_.rest.begin;
  if (!token.is_number()) return Symbolic::string(token.content());
  const std::optional<double> number = to_number(token.word);
  Symbolic value = number ? Symbolic::of(*number) : Symbolic::unknown();
  value.origin = start + 1;
  return value;
}

// Takes the label of an item, as in `a: 1`, `a = 1`, `"a" => 1`, `A to 1` and `.a = 1`.
std::string Evaluator::label() {
  if (cursor_.context == Context::condition) return "";
  if (peek(2).is("=")) take(". :");
  const Token& name = peek();
  const bool is_word = name.is_name() || name.kind == Token::Kind::text;
  // After a name, an arrow may also start a lambda.
  const bool has_arrow =
      peek(1).is("=>") && (!name.is_name() || peek(2).is_number() || peek(2).is("-"));
  const bool is_label =
      is_word ? peek(1).is(": = to") || has_arrow
              : name.is_number() && cursor_.context == Context::braces && peek(1).is(":");
  if (!is_label) return "";
  cursor_.rest.begin += 2;
  return std::string(name.content());
}

// The items of the bracket at the cursor. If it `collapses`, `(x)` and `[x]` are just x.
Symbolic Evaluator::bracket(bool collapses) {
  const Token& opener = peek();
  const Span inside = tokens_.inside(cursor_.rest.begin);
  const bool is_round = opener.is("(");
  Cursor inner = {inside, opener.is("[") ? Context::list : Context::braces,
                  tokens_.splits_at_spaces(cursor_.rest.begin)};
  if (is_round)
    inner.context = collapses && cursor_.context == Context::condition ? Context::condition
                                                                       : Context::arguments;
  cursor_.rest.begin = inside.end + 1;
  Symbolic list = within(inner, [&] { return rows(); });
  const bool is_one = collapses && list.items.size() == 1 && list.items[0].key.empty() &&
                      (is_round || !list.is_matrix());
  return is_one ? std::move(list.items[0]) : std::move(list);
}

// A semicolon, or a new line with no comma before it, ends a row.
Symbolic Evaluator::rows() {
  std::vector<Symbolic> all = {Symbolic::list({})};
  for (bool ends_row = false; !cursor_.rest.empty();) {
    if (peek().is(", ;")) {
      ends_row = peek().is(";");
      ++cursor_.rest.begin;
      continue;
    }
    if (ends_row && !all.back().items.empty()) all.push_back(Symbolic::list({}));
    all.back().items.push_back(item());
    ends_row = peek().starts_line;
  }
  if (all.size() == 1) return std::move(all[0]);
  for (Symbolic& row : all) {
    if (row.items.size() == 1) row = Symbolic(row.items[0]);
  }
  return Symbolic::list(std::move(all));
}

Symbolic Evaluator::item() {
  const std::size_t start = cursor_.rest.begin;
  std::string key = label();
  const std::size_t begin = cursor_.rest.begin;
  Symbolic value = expression();
  // The whole item is unknown if any of it is left over, as in a list comprehension.
  const bool starts_next = peek().follows_space && !peek().is("for") &&
                           (cursor_.splits_at_spaces || peek().is_number() || peek(1).is("= :"));
  if (cursor_.rest.begin == start || !(peek().starts_line || peek().is(", ;") || starts_next)) {
    cursor_.rest.begin =
        tokens_.find_in_line({tokens_.after(cursor_.rest.begin), cursor_.rest.end}, ", ;");
    value = Symbolic::unknown();
  }
  value.key = std::move(key);
  value.source = {begin, cursor_.rest.begin};
  return value;
}

}  // namespace ifsrender::code
