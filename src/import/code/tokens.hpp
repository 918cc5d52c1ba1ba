// Splitting source code into tokens, without knowing its language. Comments are dropped, each
// operator gets one spelling, and brackets are paired. Any text is accepted, prose included.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>
#include "base/words.hpp"

namespace ifsrender::code {

struct Token {
  enum class Kind { end, name, number, text, sign };

  Kind kind = Kind::end;
  /// As it was written.
  std::string_view text = {};
  /// A name in lower case, a sign in its usual spelling, or a number's digits. Empty for a string.
  std::string word = {};
  int line = 0;
  /// The indentation of the token's line.
  int indent = 0;
  /// BASIC's number for the line that this token starts.
  int label = 0;
  bool starts_line = true;
  bool follows_space = true;
  /// For an opening bracket, the index of its closing bracket. Zero for any other token.
  std::size_t closer = 0;

  /// Whether the token is in a space-separated list.
  bool is(std::string_view words) const { return !word.empty() && is_listed(word, words); }
  /// A string without its quotes, or any other token as it was written.
  std::string_view content() const {
    return kind == Kind::text ? text.substr(1, text.size() - 2) : text;
  }
  bool is_name() const { return kind == Kind::name; }
  bool is_number() const { return kind == Kind::number; }
  bool opens(std::string_view brackets) const { return closer > 0 && is(brackets); }
};

struct Program {
  std::vector<Token> tokens = {};
  /// Every name, in lower case.
  std::set<std::string, std::less<>> vocabulary = {};
  /// The text with spaces in place of its `/* */` comments.
  std::string without_comments = {};
  /// The text with spaces in place of the brackets that hold mostly numbers.
  std::string without_data = {};
  /// The line of such a bracket that is never closed, or zero.
  int unclosed_line = 0;
  /// The line where brackets nest past the limit, or zero.
  int too_deep_line = 0;
  /// True if the text has more tokens than the limit. The rest of it was not looked at.
  bool is_too_long = false;
  /// True if it has a name that suggests a random choice.
  bool mentions_chance = false;

  /// Whether the program has any of these space-separated names.
  bool mentions(std::string_view names) const;
};

/// The text must outlive the result.
Program tokenize(std::string_view text);

}  // namespace ifsrender::code
