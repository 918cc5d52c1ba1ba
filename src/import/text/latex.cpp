#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "base/words.hpp"
#include "import/text/markup.hpp"

namespace ifsrender {

namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 6> commands = {
    {{"cdot times ast", "*"},
     {"mapsto to rightarrow longmapsto", "->"},
     {"prime", "'"},
     {"varphi", " phi "},
     {"le leq", "<="},
     {"left right big bigl bigr hline toprule midrule bottomrule quad qquad displaystyle centering "
      "nonumber notag bf rm it",
      " "}}};

class LatexRemover {
 public:
  explicit LatexRemover(std::string_view text) : rest_(text) {}

  std::string remove() && {
    while (!rest_.empty()) {
      if (take_prefix(rest_, "\\\\")) {
        end_row();
      } else if (take_prefix(rest_, "^\\circ") || take_prefix(rest_, "^{\\circ}")) {
        text_.add("°");
      } else if (take_prefix(rest_, "{,}")) {
        text_.add(".");
      } else if (take_prefix(rest_, "\\")) {
        take_command();
      } else {
        take_character();
      }
    }
    return text_.input();
  }

 private:
  void end_row() {
    if (rest_.starts_with('[') && contains(rest_.substr(0, 8), "]")) skip_group('[', ']');
    if (!matrix_end_.empty()) return text_.add(is_ending() ? "" : ";");
    text_.end_row();
  }

  bool is_ending() const { return lowercase(trim(rest_.substr(0, 40))).starts_with("\\end"); }

  void take_character() {
    const char c = rest_[0];
    rest_.remove_prefix(1);
    if (c == '{') keeps_brace_.push_back(true);
    if (c == '}' && !keeps_brace_.empty()) {
      const bool is_kept = keeps_brace_.back();
      keeps_brace_.pop_back();
      if (!is_kept) return;
    }
    if (c == '&') return text_.add(matrix_end_.empty() ? "\t" : ",");
    // The row that a matrix opened ends with the line, unless more of the equation follows.
    if (c == '\n' && matrix_end_.empty() && text_.is_in_row() && !goes_on()) text_.end_row();
    if (c != '$') text_.add(c == '~' || c == '\t' ? " " : std::string_view(&c, 1));
  }

  std::string_view skip_group(char open, char close) {
    if (!rest_.starts_with(open)) return {};
    std::size_t length = 0;
    for (int depth = 0;
         length < rest_.size() && rest_[length] != '\n' && (length == 0 || depth > 0); ++length)
      depth += (rest_[length] == open ? 1 : 0) - (rest_[length] == close ? 1 : 0);
    const std::string_view group = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return group;
  }

  void take_command() {
    std::size_t length = 0;
    while (is_letter(char_at(rest_, length))) ++length;
    if (length == 0) {
      // `\%` is a percent sign, and the rest are spaces or mark where mathematics starts.
      text_.add(rest_.starts_with('%') ? "%" : " ");
      if (!rest_.empty() && rest_[0] != '\n') rest_.remove_prefix(1);
      return;
    }
    const std::string name = lowercase(rest_.substr(0, length));
    rest_.remove_prefix(length);
    if (name == "begin" || name == "end") return take_environment(name == "begin");
    if (is_listed(name, "label cline hspace phantom tag")) {
      skip_group('{', '}');
    } else if (is_listed(name,
                         "text textbf textit mathrm mathbf mathit mbox operatorname num vec "
                         "boldsymbol")) {
      if (take_prefix(rest_, "{")) keeps_brace_.push_back(false);
      text_.add(" ");
    } else {
      const auto* known = std::ranges::find_if(
          commands, [&](const auto& command) { return is_listed(name, command.first); });
      text_.add(known != commands.end() ? std::string(known->second) : " " + name);
    }
  }

  void take_environment(bool begins) {
    const std::string name = lowercase(skip_group('{', '}'));
    if (!begins) return text_.add(std::exchange(matrix_end_, {}));
    const std::string_view before = trim(tail());
    const bool in_brackets = before.ends_with('[') || before.ends_with('(');
    if (contains(name, "tab") || contains(name, "array}")) {
      skip_group('[', ']');
      skip_group('{', '}');
    }
    if (!contains(name, "matrix") && !(name == "{array}" && in_brackets)) return;
    const bool needs_brackets = !in_brackets || !is_listed(name, "{matrix} {array}");
    text_.start_row();
    text_.add(needs_brackets ? "[" : "");
    matrix_end_ = needs_brackets ? "]" : " ";
  }

  // An equation of matrices often has each on a line of its own.
  bool goes_on() const {
    const std::string next = lowercase(trim(rest_.substr(0, 40)));
    const std::string_view before = trim(tail());
    return is_any_of(char_at(next, 0), "+=") || before.ends_with('+') || before.ends_with('=') ||
           (next.starts_with("\\begin") && contains(next, "matrix")) ||
           next.starts_with("\\left") || next.starts_with("\\right");
  }

  std::string_view tail() const {
    const std::string_view input = text_.input();
    return input.substr(input.size() - std::min<std::size_t>(input.size(), 16));
  }

  std::string_view rest_;
  TextWriter text_;
  /// What closes the matrix that is open; empty outside one.
  std::string_view matrix_end_;
  std::vector<bool> keeps_brace_;
};

}  // namespace

std::string without_latex(std::string text) {
  if (!contains(text, "\\")) return text;
  const std::string lower = lowercase(text);
  const bool has_command = std::ranges::any_of(
      tokens(
          R"(\begin{ \frac \tfrac \dfrac \cdot \sqrt \mapsto \quad \bar \overline \left \hline \% \, \( \[)",
          " "),
      [&](std::string_view command) { return contains(lower, command); });
  return has_command || (contains(text, "&") && contains(text, "\\\\"))
             ? LatexRemover(text).remove()
             : text;
}

}  // namespace ifsrender
