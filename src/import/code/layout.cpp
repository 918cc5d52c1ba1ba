#include "import/code/layout.hpp"
#include <algorithm>
#include <utility>

namespace ifsrender::code {

namespace {

constexpr std::string_view else_words = "else elif elseif elsif";
constexpr std::string_view case_words = "case when default otherwise";
constexpr std::string_view end_words = "end endif fi endcase endselect ok";
constexpr std::string_view operators = "+ - * / @ = < > <= >= == != and or ? ,";
constexpr std::string_view function_words =
    "def function fun fn func sub procedure proc subroutine fcn";

}  // namespace

const Token& Layout::operator[](std::size_t index) const {
  static const Token end;
  ++visits_;
  return index < tokens_.size() ? tokens_[index] : end;
}

std::size_t Layout::after(std::size_t index) const {
  return std::max((*this)[index].closer, index) + 1;
}

std::string_view Layout::source(Span span) const {
  if (span.empty()) return {};
  const std::string_view last = tokens_[span.end - 1].text;
  const char* const start = tokens_[span.begin].text.data();
  return {start, static_cast<std::size_t>(last.data() + last.size() - start)};
}

std::size_t Layout::find(Span span, std::string_view words) const {
  while (!span.empty() && !tokens_[span.begin].is(words)) span.begin = after(span.begin);
  return std::min(span.begin, span.end);
}

std::size_t Layout::find_in_line(Span span, std::string_view words) const {
  for (std::size_t i = span.begin; i < span.end; i = after(i)) {
    if (tokens_[i].is(words) ||
        (i > span.begin && tokens_[i].starts_line && !tokens_[i - 1].is(operators)))
      return i;
  }
  return span.end;
}

std::vector<Span> Layout::split_at_commas(Span span) const {
  std::vector<Span> parts;
  for (bool has_more = !span.empty(); has_more; span.begin = parts.back().end + 1)
    has_more = parts.emplace_back(Span{span.begin, find(span, ",")}).end < span.end;
  return parts;
}

bool Layout::is_block(std::size_t index) const {
  if (!(*this)[index].opens("{") ||
      ((*this)[index + 2].is(":") && !(*this)[index + 1].is("public private protected")))
    return false;
  const Span span = inside(index);
  for (std::size_t i = span.begin; i < span.end; i = after(i)) {
    if (tokens_[i].is("; if for while return var let val void") || tokens_[i].is(function_words) ||
        (tokens_[i].is("(") && (*this)[after(i)].is("{")))
      return true;
  }
  return find(span, "=") < span.end && find(span, ",") == span.end;
}

bool Layout::splits_at_spaces(std::size_t index) const {
  const Span span = inside(index);
  if (find(span, ",") < span.end) return false;
  // In round brackets, `(1 -2)` is two numbers only if nothing else is there.
  return !tokens_[index].is("(") ||
         (span.begin + 2 < span.end && !tokens_[span.begin].is_name() &&
          (*this)[span.begin + 1].is_number() && find(span, "* /") == span.end);
}

bool Layout::is_declared(std::size_t name) const {
  const Token& before = (*this)[name - 1];
  return !tokens_[name].starts_line && (before.is_name() || before.is("::")) &&
         !before.is("then else let do new call");
}

bool Layout::is_jump(std::size_t index) const {
  const Layout& all = *this;
  return all[index].is("goto") || (all[index].is("go") && all[index + 1].is("to")) ||
         (all[index].is("on") && all[index + 2].is("goto")) ||
         (all[index].is_number() && all[index - 1].is("then") && all[index + 1].label > 0);
}

Span Layout::targets(Span left) const {
  // Go puts the type after the name.
  if (is_declared(left.begin) && (*this)[left.begin - 2].is("var"))
    return {left.begin - 1, left.begin};
  const bool has_size = is_declared(left.begin) && tokens_[left.begin].is_name() &&
                        tokens_[left.begin + 1].closer > 0;
  const bool has_julia_type = tokens_[left.begin + 1].is("::") && tokens_[left.end - 1].is("}");
  return {left.begin, has_size || has_julia_type ? left.begin + 1 : find(left, ": as")};
}

Span Layout::body(std::size_t header, Span rest) const {
  if (rest.empty()) return {rest.end, rest.end};
  const Token& first = tokens_[rest.begin];
  const int indent = tokens_[header].indent;
  if (first.opens("{")) return {rest.begin, after(rest.begin)};
  if (first.starts_line && first.indent <= indent) return {rest.begin, rest.begin};
  // The words that end a branch belong to an inner statement once one has started.
  bool has_inner = false;
  std::size_t i = rest.begin;
  for (; i < rest.end; i = after(i)) {
    const Token& token = tokens_[i];
    if (token.starts_line && token.indent <= indent && !tokens_[i - 1].is(operators)) break;
    if (!has_inner && (token.is(else_words) || token.is("case") || token.is(end_words))) break;
    has_inner = has_inner || token.is("if switch select match for while do function");
  }
  return {rest.begin, std::min(i, rest.end)};
}

// A branch that has lost its indentation runs to the word that ends it, if that comes soon.
// Otherwise it runs as far as its statements change values.
Span Layout::unindented_body(Span rest) const {
  constexpr std::size_t longest = 400;
  const std::size_t limit = std::min(rest.end, rest.begin + longest);
  for (std::size_t i = rest.begin; i < limit && !tokens_[i].is("if"); i = after(i)) {
    if (tokens_[i].is(else_words) || tokens_[i].is(case_words) || tokens_[i].is(end_words))
      return {rest.begin, i};
  }
  std::size_t end = rest.begin;
  const auto changes_value = [&](std::size_t i) {
    return assignment_sign({i, limit}) ||
           ((*this)[i + 1].is(".") && (*this)[i + 2].is("append push"));
  };
  while (end < limit && (end == rest.begin || changes_value(end)))
    end = find_in_line({end, rest.end});
  return {rest.begin, end};
}

std::optional<std::size_t> Layout::assignment_sign(Span rest) const {
  constexpr int longest = 64;
  bool follows_operand = false;
  std::size_t i = rest.begin;
  for (int count = 0; i < rest.end && count < longest; i = after(i), ++count) {
    const Token& token = tokens_[i];
    if (token.is("= += -= *= /=")) return follows_operand ? std::optional(i) : std::nullopt;
    if (token.is("return")) break;
    if (count > 0 && (token.starts_line || (token.is("::") && token.follows_space))) break;
    // A type may follow the name, as in `x: f64 = 0`. But `w1: x = 0` has a label.
    if (token.is(": :: as") && count == 1 &&
        (*this)[i + 1].text.size() + (*this)[i + 2].closer > 2) {
      const std::size_t sign = find_in_line({i, std::min(rest.end, i + longest)}, "= ; ,");
      if (sign < rest.end && tokens_[sign].is("=")) return sign;
    }
    if ((token.is_name() && follows_operand) ||
        (!token.is_name() && token.closer == 0 && !token.is(follows_operand ? ". , -> :: '" : "*")))
      break;
    follows_operand = token.is_name() || token.closer > 0 || token.is("'");
  }
  return std::nullopt;
}

Span Layout::expression_at(Span rest) const {
  return {rest.begin,
          !rest.empty() && is_block(rest.begin) ? after(rest.begin) : find_in_line(rest, ", ;")};
}

// The result's type and the like may stand between the parameters and the body.
Span Layout::function_body(std::size_t header, Span rest) const {
  if (rest.empty()) return rest;
  const bool has_more = !tokens_[rest.begin].starts_line;
  const std::size_t start = has_more ? find_in_line(rest, "{ = => return") : rest.begin;
  const Token& first = (*this)[start];
  if (start < rest.end && first.is("= =>")) return body(header, {start + 1, rest.end});
  if (start < rest.end && first.is("{ return")) return body(header, {start, rest.end});
  const Span lines = body(header, {start, rest.end});
  return lines.empty() && has_more && !tokens_[rest.begin].is(": ; as") ? expression_at(rest)
                                                                        : lines;
}

std::optional<Definition> Layout::definition(Span rest, bool allows_formula) const {
  const bool has_keyword = tokens_[rest.begin].is(function_words);
  std::size_t name = rest.begin + (has_keyword ? 1 : 0);
  // MATLAB names the results first, and other languages the class.
  if (has_keyword && (*this)[after(name)].is("=")) name = after(name) + 1;
  while (name < rest.begin + 8 && (*this)[name + 1].is(". ::")) name += 2;
  if (name + 1 >= rest.end || !tokens_[name].is_name() || !tokens_[name + 1].opens("(") ||
      tokens_[name].is("if for foreach while switch when match do catch return case function") ||
      tokens_[name].is(else_words))
    return std::nullopt;
  const Span parameters = inside(name + 1);
  const Span tail = {parameters.end + 1, rest.end};
  if (tail.empty()) return std::nullopt;
  const Token& next = tokens_[tail.begin];
  const bool is_formula = allows_formula && next.is("=") && tokens_[parameters.begin].is_name() &&
                          find(parameters, "+ - :") == parameters.end;
  const bool is_data = (*this)[tail.begin + 1].is_number() || (*this)[tail.begin + 1].is("- {");
  const bool has_braces =
      (next.is("{") && !is_data) ||
      (next.is(": const throws noexcept ->") && (*this)[find_in_line(tail, "{ ; ,")].is("{"));
  if (!has_keyword && !is_formula && !has_braces) return std::nullopt;
  return Definition{tokens_[name].text, parameters, function_body(rest.begin, tail)};
}

std::optional<Definition> Layout::lambda(Span rest) const {
  const Token& first = tokens_[rest.begin];
  const std::size_t second = after(rest.begin);
  if (second >= rest.end) return std::nullopt;
  if (first.is("lambda")) {
    const std::size_t colon = find_in_line(rest, ":");
    if (colon < rest.end && tokens_[colon].is(":"))
      return Definition{"", {second, colon}, expression_at({colon + 1, rest.end})};
  }
  if ((first.is(function_words) || first.is("@")) && tokens_[second].opens("(")) {
    const Span tail = {after(second), rest.end};
    return Definition{"", inside(second),
                      first.is("@") ? expression_at(tail) : function_body(rest.begin, tail)};
  }
  if (tokens_[second].is("=> ->") && ((first.opens("(") && !tokens_[rest.begin + 1].is_number()) ||
                                      (first.is_name() && tokens_[second].follows_space)))
    return Definition{"", first.is_name() ? Span{rest.begin, second} : inside(rest.begin),
                      expression_at({second + 1, rest.end})};
  return std::nullopt;
}

Arm Layout::take_loop(Span& rest) const {
  const std::size_t keyword = rest.begin++;
  Arm loop = {{rest.begin, rest.begin}, {}};
  if (!rest.empty() && tokens_[rest.begin].opens("(") &&
      !(*this)[after(rest.begin)].is("in , < > <= and")) {
    loop.test = inside(rest.begin);
    rest.begin = after(rest.begin);
  } else if (!rest.empty() && !tokens_[rest.begin].starts_line && !tokens_[keyword].is("do")) {
    rest.begin = loop.test.end = find_in_line(rest, "{ do");
  }
  if (!rest.empty() && tokens_[rest.begin].is("do :")) ++rest.begin;
  loop.body = body(keyword, rest);
  rest.begin = loop.body.end;
  return loop;
}

// A test is a bracket, unless an operator follows that.
Span Layout::take_test(Span& rest) const {
  const std::size_t next = after(rest.begin);
  const bool goes_on = (*this)[next].is("< > <= >= == and or") ||
                       ((*this)[next].is(operators) && (*this)[next + 1].follows_space);
  const std::size_t end = tokens_[rest.begin].opens("(") && !goes_on
                              ? next
                              : find_in_line(rest, "then : { , goto return");
  return {std::exchange(rest.begin, end), end};
}

std::vector<Arm> Layout::take_if_arms(Span& rest) const {
  const int indent = tokens_[rest.begin].indent;
  if (rest.begin + 1 < rest.end && tokens_[rest.begin + 1].opens("( [")) {
    // Some languages write `if(test, yes, no)`.
    const std::vector<Span> parts = split_at_commas(inside(rest.begin + 1));
    if (parts.size() > 1) {
      rest.begin = after(rest.begin + 1);
      return {{parts[0], parts[1]}, {{}, parts.size() > 2 ? parts[2] : Span{}}};
    }
  }
  std::vector<Arm> arms;
  const auto skip = [&](std::string_view words) {
    rest.begin += !rest.empty() && tokens_[rest.begin].is(words) ? 1U : 0U;
  };
  do {
    const std::size_t header = rest.begin++;
    const bool is_else_if =
        !rest.empty() && tokens_[rest.begin].is("if") && !tokens_[rest.begin].starts_line;
    Arm& arm = arms.emplace_back();
    if (is_else_if) ++rest.begin;
    if (!rest.empty() && (is_else_if || !tokens_[header].is("else"))) arm.test = take_test(rest);
    skip("then : ,");
    arm.body = body(header, rest);
    if (arm.body.empty()) arm.body = unindented_body(rest);
    rest.begin = arm.body.end;
    skip(";");
  } while (!arms.back().test.empty() && !rest.empty() && tokens_[rest.begin].is(else_words) &&
           tokens_[rest.begin].indent >= indent - 1);
  return arms;
}

std::vector<Arm> Layout::take_case_arms(Span& rest) const {
  std::vector<Arm> arms;
  while (!rest.empty()) {
    const std::size_t header = rest.begin;
    const bool has_keyword = tokens_[header].is(case_words) || tokens_[header].is("else");
    Span test = {header + (has_keyword ? 1 : 0), rest.end};
    const bool is_default =
        tokens_[header].is("default otherwise else _") || (*this)[test.begin].is("else _");
    test.end = is_default ? header + (tokens_[header].is("case") ? 2 : 1)
                          : find_in_line(test, ": -> => then {");
    const bool has_sign = test.end < rest.end && tokens_[test.end].is(": -> => then");
    if (test.end > rest.end || (!has_keyword && !has_sign)) break;
    rest.begin = test.end + (has_sign ? 1 : 0);
    Span lines = body(header, rest);
    if (!has_keyword && !(*this)[rest.begin].is("{"))
      lines.end = std::min(lines.end, find_in_line(rest, ","));
    if (lines.empty()) lines = unindented_body(rest);
    arms.push_back({is_default ? Span{} : test, lines});
    for (rest.begin = lines.end; !rest.empty() && tokens_[rest.begin].is(", ; break");)
      ++rest.begin;
  }
  return arms;
}

}  // namespace ifsrender::code
