// Taking HTML, wiki and LaTeX markup off a text. A table's cells then have tabs between them, and
// each of its rows ends in `\r`. Everything keeps the number of the line on which its row starts.
#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace ifsrender {

/// Each gives back text without such markup as it is.
std::string without_html(std::string text);
std::string without_wiki_tables(std::string text);
std::string without_latex(std::string text);

/// Builds such a text. While a row is open, its line ends are put off until it ends.
class TextWriter {
 public:
  void add(std::string_view text) {
    for (const char c : text) {
      const bool is_put_off = c == '\n' && in_row_;
      text_ += is_put_off ? ' ' : c;
      owed_lines_ += is_put_off ? 1 : 0;
    }
  }
  void start_row() { in_row_ = true; }
  /// Starts a row if need be.
  void start_cell() {
    if (std::exchange(has_cell_, true)) text_ += '\t';
    in_row_ = true;
  }
  void end_row() {
    text_.append(1, '\r').append(std::exchange(owed_lines_, 0), '\n');
    in_row_ = has_cell_ = false;
  }
  bool is_in_row() const { return in_row_; }
  const std::string& input() const { return text_; }

 private:
  std::string text_;
  std::size_t owed_lines_ = 0;
  bool in_row_ = false;
  bool has_cell_ = false;
};

}  // namespace ifsrender
