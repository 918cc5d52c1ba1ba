#include "import/code/tokens.hpp"
#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "import/text/lines.hpp"

namespace ifsrender::code {

namespace {

// The signs of more than one character, each with its usual spelling.
constexpr auto long_signs = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"...", "..."}, {"..=", "..="}, {"..<", "..<"},   {"..", ".."},   {"==", "=="},
     {"===", "=="},  {"!=", "!="},   {"!==", "!="},    {"~=", "!="},   {"<>", "!="},
     {"<<-", "="},   {"<-", "="},    {":=", "="},      {".=", "="},    {"%*%", "@"},
     {"->", "->"},   {"=>", "=>"},   {"+=", "+="},     {"-=", "-="},   {"*=", "*="},
     {"/=", "/="},   {"&&", "and"},  {".and.", "and"}, {"||", "or"},   {".or.", "or"},
     {"**", "^"},    {".^", "^"},    {".*", "*"},      {"./", "/"},    {"//", "/"},
     {".+", "+"},    {".lt.", "<"},  {"<=", "<="},     {".le.", "<="}, {".gt.", ">"},
     {">=", ">="},   {".ge.", ">="}, {"::", "::"},     {">>", ">>"},   {"++", "++"}});
constexpr std::string_view type_suffixes = "f d l u m ul d0 f0 f32 f64 _f32 _f64 u32 i32 usize _dp";

bool is_in_name(char c) { return is_in_word(c) || static_cast<unsigned char>(c) >= 0x80; }

void blank(std::string& text, std::size_t begin, std::size_t end) {
  for (char& c : std::span(text).subspan(begin, end - begin)) c = c == '\n' ? c : ' ';
}

class Tokenizer {
 public:
  explicit Tokenizer(std::string_view text)
      : text_(text),
        rest_(text),
        is_python_((contains(text, "def ") || contains(text, "range(")) && !contains(text, "{\n")) {
    program_.without_comments = program_.without_data = text;
  }

  Program run() && {
    while (!rest_.empty() && program_.tokens.size() < limits::tokens) step();
    program_.is_too_long = !rest_.empty();
    abandon_brackets(0);
    return std::move(program_);
  }

 private:
  struct Bracket {
    std::size_t token;
    /// The counts of numbers and of other items before it.
    std::size_t numbers;
    std::size_t words;
  };

  std::size_t offset() const { return text_.size() - rest_.size(); }
  char before() const { return offset() == 0 ? '\n' : text_[offset() - 1]; }
  std::size_t length_to(std::string_view end, std::size_t from = 0) const {
    return std::min(rest_.find(end, from), rest_.size());
  }
  void skip(std::size_t length) {
    next_.line += static_cast<int>(std::ranges::count(rest_.substr(0, length), '\n'));
    rest_.remove_prefix(std::min(length, rest_.size()));
  }

  void add(Token::Kind kind, std::size_t length, std::string word) {
    Token& token = program_.tokens.emplace_back(next_);
    token.kind = kind;
    token.text = rest_.substr(0, length);
    token.word = std::move(word);
    next_.starts_line = next_.follows_space = false;
    next_.label = 0;
    skip(length);
  }

  void step() {
    const char c = rest_[0];
    const std::string_view line = rest_.substr(0, rest_.substr(0, 8).find('\n'));
    if (is_any_of(c, "\n\r")) {
      next_.starts_line = next_.follows_space = true;
      next_.indent = 0;
      skip(1);
    } else if (is_any_of(c, " \t")) {
      next_.follows_space = true;
      if (next_.starts_line) next_.indent += c == '\t' ? 4 : 1;
      skip(1);
    } else if (line.size() < 8 && is_listed(trim(line), "... \\ _") && next_.follows_space) {
      skip(line.size() + 1);
    } else if (rest_.starts_with("/*")) {
      const std::size_t length = std::min(length_to("*/", 2) + 2, rest_.size());
      blank(program_.without_comments, offset(), offset() + length);
      skip(length);
    } else if (rest_.starts_with("#define")) {
      take_macro();
    } else if (starts_line_comment()) {
      // In Lisp, such a comment may hold rows that look like a table.
      if (rest_.starts_with("; ") || rest_.starts_with(";("))
        blank(program_.without_data, offset(), offset() + length_to("\n"));
      skip(length_to("\n"));
    } else if (c == '`' && char_at(rest_, 1) != '`' && !program_.tokens.empty() &&
               program_.tokens.back().is("=")) {
      expose_rows("`");
    } else if (is_any_of(c, "\"'") && !is_in_word(before()) && !is_any_of(before(), ")]'")) {
      take_string();
    } else if (is_digit(c) ? !rest_.starts_with("0x") : c == '.' && is_digit(char_at(rest_, 1))) {
      take_number();
    } else if (is_in_name(c)) {
      take_name();
    } else if (is_any_of(c, "$@") && is_letter(char_at(rest_, 1)) && !is_in_word(before())) {
      skip(1);
    } else {
      take_sign();
    }
  }

  bool starts_line_comment() const {
    const char c = rest_[0];
    if (next_.starts_line && (is_any_of(c, ";!%") || rest_.starts_with("--"))) return true;
    if (c == '#') return !is_any_of(char_at(rest_, 1), "(") && starts_comment(text_, offset());
    if (c == '%') {
      // It is a remainder in `rand() % 4;` and in `i % n == 0`.
      const std::string_view after = trim(rest_.substr(1, 40));
      const std::string_view word = first_word(after);
      const bool is_operand =
          !word.empty() && (is_digit(word[0]) || is_any_of(char_at(after, word.size()), ";).("));
      return !is_operand && !after.starts_with('*') && !is_letter(before()) &&
             starts_comment(text_, offset());
    }
    if (rest_.starts_with("//"))
      return !is_python_ || next_.starts_line || program_.tokens.back().is(", ; [");
    return rest_.starts_with("\\\\") ||
           (lowercase(rest_.substr(0, 4)) == "rem " && !is_in_word(before())) ||
           (next_.follows_space && (rest_.starts_with("-- ") || rest_.starts_with("! ")));
  }

  // `#define WIDTH 640` becomes an assignment.
  void take_macro() {
    skip(std::string_view("#define").size());
    skip_spaces(rest_);
    if (first_word(rest_).empty()) return;
    take_name();
    if (!rest_.starts_with('(')) add(Token::Kind::sign, 0, "=");
  }

  // A string of several lines may hold a table, so its quotes become the ends of rows.
  void expose_rows(std::string_view quotes) {
    const std::size_t close = length_to(quotes, quotes.size());
    for (const std::size_t place : {offset(), offset() + close}) {
      if (place < text_.size())
        program_.without_data.replace(place, quotes.size(), quotes.size(), '\r');
    }
    add(Token::Kind::text, close + quotes.size(), "");
  }

  void take_string() {
    const std::string triple(3, rest_[0]);
    if (rest_.starts_with(triple)) return expose_rows(triple);
    std::size_t length = 1;
    while (length < rest_.size() && rest_[length] != rest_[0] && rest_[length] != '\n')
      length += rest_[length] == '\\' ? 2U : 1U;
    // A quote that is not closed starts a list in Lisp, and a comment in BASIC.
    if (char_at(rest_, length) != rest_[0]) return skip(rest_.starts_with("'(") ? 1 : length);
    add(Token::Kind::text, length + 1, "");
  }

  void take_number() {
    const auto digits_end = [&](std::size_t from) {
      while (is_digit(char_at(rest_, from)) ||
             (char_at(rest_, from) == '_' && is_digit(char_at(rest_, from + 1))))
        ++from;
      return from;
    };
    const auto word_at = [&](std::size_t place) {
      return lowercase(first_word(rest_.substr(place, 8)));
    };
    std::size_t length = digits_end(0);
    if (next_.starts_line && open_.empty() && length < 6 && char_at(rest_, length) == ' ' &&
        is_letter(char_at(trim(rest_.substr(length, 20)), 0))) {
      next_.label = static_cast<int>(to_number(rest_.substr(0, length)).value_or(0));
      next_.indent = 0;
      return skip(length);
    }
    // The dots in `0..4` and `100.rand` are not decimal points.
    if (char_at(rest_, length) == '.' && char_at(rest_, length + 1) != '.' &&
        (!is_letter(char_at(rest_, length + 1)) || is_listed(word_at(length + 1), type_suffixes)))
      length = digits_end(length + 1);
    const std::size_t exponent = length + (is_any_of(char_at(rest_, length + 1), "+-") ? 2 : 1);
    if (is_any_of(char_at(rest_, length), "eE") && is_digit(char_at(rest_, exponent)))
      length = digits_end(exponent);
    std::string digits(rest_.substr(0, length));
    std::erase(digits, '_');
    if (is_listed(word_at(length), type_suffixes)) length += word_at(length).size();
    ++numbers_;
    add(Token::Kind::number, length, std::move(digits));
  }

  void take_name() {
    std::size_t length = 0;
    while (is_in_name(char_at(rest_, length))) ++length;
    std::string word = lowercase(rest_.substr(0, length));
    // Pascal's blocks become braces.
    if (word == "begin" && !is_any_of(char_at(rest_, length), "({")) return open(length, "{");
    if (word == "end" && !open_.empty() && program_.tokens[open_.back().token].text.size() > 2)
      return close(length, "}");
    program_.vocabulary.insert(word);
    program_.mentions_chance |=
        contains(word, "rand") || is_listed(word, "rnd ran rng runif sample choice choices pick");
    add(Token::Kind::name, length, std::move(word));
    skip_type_arguments();
    // BASIC marks a whole number's name with a percent sign.
    if (rest_.starts_with('%') && is_any_of(char_at(rest_, 1), " =<>),\n")) skip(1);
    // Labels and the names of functions do not count against a bracket of data.
    if (!is_any_of(char_at(trim(rest_.substr(0, 4)), 0), ":=(.")) ++words_;
  }

  // Such as those of `static_cast<int>` and `gen::<f32>`.
  void skip_type_arguments() {
    const std::string_view text = rest_.substr(0, 64);
    if (!text.starts_with('<') && !text.starts_with("::<")) return;
    int depth = 0;
    for (std::size_t i = text.find('<'); i < text.size(); ++i) {
      depth += (text[i] == '<' ? 1 : 0) - (text[i] == '>' ? 1 : 0);
      if (depth == 0) return skip(i + 1);
      if (!is_in_word(text[i]) && !is_any_of(text[i], "<>,: []")) return;
    }
  }

  void take_sign() {
    // Fortran writes a list as `(/ 1, 2 /)`.
    if (rest_.starts_with("(/") && !is_any_of(char_at(rest_, 2), "/*")) return open(2, "(");
    if (rest_.starts_with("/)")) return close(2, ")");
    // OCaml writes one as `[| 1; 2 |]`.
    if (rest_.starts_with("[|")) return open(2, "[");
    if (rest_.starts_with("|]")) return close(2, "]");
    if (is_any_of(rest_[0], "([{")) return open(1, rest_.substr(0, 1));
    if (is_any_of(rest_[0], ")]}")) return close(1, rest_.substr(0, 1));
    // The longest spelling wins.
    std::pair<std::size_t, std::string_view> best;
    const std::string start = lowercase(rest_.substr(0, 5));
    for (const auto& [spelling, usual] : long_signs) {
      if (start.starts_with(spelling) && spelling.size() > best.first)
        best = {spelling.size(), usual};
    }
    if (best.first > 0) return add(Token::Kind::sign, best.first, std::string(best.second));
    add(Token::Kind::sign, 1, std::string(1, rest_[0] == '$' ? '.' : rest_[0]));
  }

  void open(std::size_t length, std::string_view bracket) {
    if (open_.size() == limits::nesting) {
      program_.too_deep_line = next_.line;
      abandon_brackets(0);
    }
    open_.push_back({program_.tokens.size(), numbers_, words_});
    add(Token::Kind::sign, length, std::string(bracket));
  }

  void close(std::size_t length, std::string_view bracket) {
    const std::string_view opener = bracket == ")" ? "(" : bracket == "]" ? "[" : "{";
    std::size_t depth = open_.size();
    while (depth > 0 && program_.tokens[open_[depth - 1].token].word != opener) --depth;
    if (depth > 0) {
      abandon_brackets(depth);
      Token& first = program_.tokens[open_.back().token];
      first.closer = program_.tokens.size();
      if (holds_data(open_.back(), opener == "(" ? 4 : 2))
        blank(program_.without_data, static_cast<std::size_t>(first.text.data() - text_.data()),
              offset() + length);
      open_.pop_back();
    }
    add(Token::Kind::sign, length, std::string(bracket));
  }

  bool holds_data(const Bracket& bracket, std::size_t min_numbers) const {
    const std::size_t numbers = numbers_ - bracket.numbers;
    return numbers >= min_numbers && numbers > 2 * (words_ - bracket.words);
  }

  // Prose has stray brackets. They stay as plain signs.
  void abandon_brackets(std::size_t depth) {
    for (; open_.size() > depth; open_.pop_back()) {
      const Token& opener = program_.tokens[open_.back().token];
      if (!opener.is("(") && holds_data(open_.back(), 4)) program_.unclosed_line = opener.line;
    }
  }

  std::string_view text_;
  std::string_view rest_;
  /// In Python, `//` divides.
  bool is_python_;
  Program program_;
  /// The place and spacing of the next token.
  Token next_ = {.line = 1};
  std::vector<Bracket> open_;
  std::size_t numbers_ = 0;
  std::size_t words_ = 0;
};

}  // namespace

bool Program::mentions(std::string_view names) const {
  return std::ranges::any_of(ifsrender::tokens(names, " "),
                             [&](std::string_view name) { return vocabulary.contains(name); });
}

Program tokenize(std::string_view text) { return Tokenizer(text).run(); }

}  // namespace ifsrender::code
