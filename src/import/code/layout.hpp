// Finding where the parts of a statement start and end. Languages mark a block with braces, with
// indentation or with closing words. Nearly all programs are indented, so indentation stands in for
// the closing words.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>
#include "import/code/tokens.hpp"

namespace ifsrender::code {

/// A run of tokens, by their indices.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;

  bool empty() const { return begin >= end; }
};

/// One branch of an `if` or a `switch`. The test is empty for `else`.
struct Arm {
  Span test;
  Span body;
};

struct Definition {
  /// Empty for a lambda.
  std::string_view name;
  Span parameters;
  Span body;
};

class Layout {
 public:
  explicit Layout(const std::vector<Token>& tokens) : tokens_(tokens) {}

  const Token& operator[](std::size_t index) const;
  /// The number of times that a token was looked at, which measures the time spent.
  std::size_t visits() const { return visits_; }

  /// The index after this token, or after the whole bracket that it opens.
  std::size_t after(std::size_t index) const;
  Span inside(std::size_t bracket) const { return {bracket + 1, tokens_[bracket].closer}; }
  std::string_view source(Span span) const;

  // These search outside the span's brackets, and return its end if they find nothing.
  std::size_t find(Span span, std::string_view words) const;
  /// Also stops at the next line, unless the line before it ends with an operator.
  std::size_t find_in_line(Span span, std::string_view words = "") const;
  std::vector<Span> split_at_commas(Span span) const;

  /// Whether this brace holds statements, and not data.
  bool is_block(std::size_t index) const;
  /// Whether this bracket has spaces, and not commas, between its items.
  bool splits_at_spaces(std::size_t index) const;
  /// Whether a type or a word such as `var` stands before this name.
  bool is_declared(std::size_t name) const;
  /// Whether a GOTO starts here, or BASIC's short form of it, `THEN 100`.
  bool is_jump(std::size_t index) const;
  /// The left side of an assignment, without its type and the size of an array.
  Span targets(Span left) const;
  /// The body at the front of `rest`, for the statement that starts at the token `header`.
  Span body(std::size_t header, Span rest) const;

  // These examine the statement at the front of `rest`.
  /// The index of its `=`, `+=` or the like, if it is an assignment.
  std::optional<std::size_t> assignment_sign(Span rest) const;
  /// `f(x) = ...` counts only if `allows_formula`, since it may also set an array's element.
  std::optional<Definition> definition(Span rest, bool allows_formula) const;
  std::optional<Definition> lambda(Span rest) const;
  // These also take it off `rest`.
  /// The test of a loop is its header. The body is empty if it is not indented.
  Arm take_loop(Span& rest) const;
  std::vector<Arm> take_if_arms(Span& rest) const;
  /// The arms that follow the subject of a `switch`.
  std::vector<Arm> take_case_arms(Span& rest) const;

 private:
  Span take_test(Span& rest) const;
  Span expression_at(Span rest) const;
  Span function_body(std::size_t header, Span rest) const;
  Span unindented_body(Span rest) const;

  const std::vector<Token>& tokens_;
  mutable std::size_t visits_ = 0;
};

}  // namespace ifsrender::code
