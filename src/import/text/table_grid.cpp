#include "import/text/table_grid.hpp"
#include <algorithm>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "import/text/lines.hpp"

namespace ifsrender {

namespace {

// Room for notes around the most maps, as rows or as columns.
constexpr std::size_t max_cells = 256 * limits::maps;

std::optional<WrittenNumber> number_in_cell(std::string_view text) {
  if (text.empty()) return std::nullopt;
  if (const std::optional<double> plain = to_number(text)) return WrittenNumber{*plain};
  if (std::ranges::all_of(text, is_letter)) return std::nullopt;
  // A spreadsheet marks a number that is kept as text with a leading apostrophe or ="...".
  std::string number(text.starts_with('\'') ? text.substr(1) : text);
  if (number.starts_with("=\"") && number.ends_with('"'))
    number = number.substr(2, number.size() - 3);
  if (number.starts_with("**") && number.ends_with("**") && number.size() > 4)
    number = number.substr(2, number.size() - 4);
  std::erase_if(number, [](char c) { return is_any_of(c, "$`\""); });
  if (number.starts_with("- ")) number.erase(1, 1);
  const std::size_t comma = number.find(',');
  if (comma != std::string::npos && comma + 1 < number.size()) number[comma] = '.';
  return number_in(number);
}

// Calls `visit` with the text of each cell.
template <class Visit>
void for_each_cell(std::string_view line, char separator, Visit&& visit) {
  std::string quoted;
  while (!line.empty()) {
    while (line.starts_with(' ') || (separator == ' ' && line.starts_with('\t')))
      line.remove_prefix(1);
    quoted.clear();
    if (line.starts_with('"') && line.find('"', 1) != std::string_view::npos) {
      line.remove_prefix(1);
      while (!line.empty() && (line.front() != '"' || line.starts_with("\"\""))) {
        quoted += line.front();
        line.remove_prefix(line.front() == '"' ? 2 : 1);
      }
      take_prefix(line, "\"");
    }
    std::size_t end = 0;
    while (end < line.size() && line[end] != separator && (separator != ' ' || line[end] != '\t'))
      ++end;
    visit(trim(quoted.empty() ? line.substr(0, end) : quoted.append(line.substr(0, end))));
    line.remove_prefix(std::min(end + 1, line.size()));
  }
}

struct Line {
  std::string_view text;
  int number;
  bool is_comment;
};

// Calls `visit` with each line that may be a row, without its comment. A line may hold several
// rows between semicolons.
template <class Visit>
void for_each_row(std::string_view input, Visit&& visit) {
  constexpr std::size_t row_numerals = 5;
  const auto is_row = [](std::string_view text) { return count_numerals(text) >= row_numerals; };
  for_each_line(input, [&](std::string_view line, int number) {
    if (line.find_first_not_of(" \t;,|\"-=+:_`") == std::string_view::npos) return;
    const std::string_view start = trim(line);
    if (!start.empty() && starts_comment(start, 0))
      return visit(Line{start.substr(start[0] == '/' ? 2 : 1), number, true});
    // A mark in a name, as in `leaf #2`, comes before the row's numbers.
    if (const std::size_t mark = comment_place(line);
        mark < line.size() && is_row(line.substr(0, mark)))
      line = line.substr(0, mark);
    line = line.substr(0, line.find_last_not_of(" \t;,\\") + 1);
    const std::size_t semicolon = line.find(';');
    if (semicolon == std::string_view::npos || !is_row(line.substr(0, semicolon)))
      return visit(Line{line, number, false});
    for (const std::string_view part : tokens(line, ";")) {
      // Fractint's comments start with a semicolon too.
      if (is_row(part) || !is_letter(part[0])) visit(Line{part, number, false});
    }
  });
}

// Long runs of numbers count most: tabs that only align columns leave gaps between them.
std::size_t merit(std::string_view input, char separator) {
  std::size_t sum = 0;
  for_each_row(input, [&](const Line& line) {
    if (line.is_comment || count_numerals(line.text) < 2) return;
    std::size_t run = 0;
    std::size_t longest = 0;
    for_each_cell(line.text, separator, [&](std::string_view cell) {
      if (longest < 6) run = number_in_cell(cell) ? run + 1 : 0;
      longest = std::max(longest, run);
    });
    if (longest > 1) sum += longest;
  });
  return sum;
}

char choose_separator(std::string_view input) {
  char best = 0;
  std::size_t best_merit = 0;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    if (input.find(separator) == std::string_view::npos) continue;
    const std::size_t own = merit(input, separator);
    if (best != 0 && own <= best_merit) continue;
    best = separator;
    best_merit = own;
  }
  return best == 0 ? ' ' : best;
}

// A sentence, which is neither a row nor a header. Its cells are not kept, so a long text takes
// little memory.
bool is_plain_prose(std::string_view line, char separator) {
  constexpr std::size_t max_headings = 12;
  std::size_t cells = 0;
  std::size_t run = 0;
  for_each_cell(line, separator, [&](std::string_view cell) {
    ++cells;
    if (run < 3) run = is_any_of(char_at(cell, 0), "0123456789+-.") ? run + 1 : 0;
  });
  const auto words = static_cast<std::size_t>(std::ranges::count(line, ' '));
  const std::size_t numerals = count_numerals(line);
  if (separator != ' ' && cells < 4 && numerals == 0) return true;
  return run < 3 && words > 2 * numerals &&
         (separator == ' ' ? cells > max_headings + 4 : words > max_headings + 2 * cells);
}

// `w2: 0.85` and `f2 = 0.85` are a label and a number.
void part_label(std::vector<TableCell>& cells) {
  if (cells.size() > 1 && (cells[1].text == "=" || cells[1].text == ":"))
    cells.erase(cells.begin() + 1);
  if (cells.empty() || cells[0].number) return;
  const std::size_t sign = cells[0].text.find_last_of(":=");
  if (sign == std::string::npos) return;
  TableCell number = make_cell(std::string_view(cells[0].text).substr(sign + 1));
  if (!number.number) return;
  cells[0].text = trim(cells[0].text.substr(0, sign));
  cells.insert(cells.begin() + 1, std::move(number));
}

}  // namespace

TableCell make_cell(std::string_view text) {
  text = trim(text);
  const std::optional<WrittenNumber> number = number_in_cell(text);
  if (!number) return {std::string(text)};
  return {std::string(text), number->value, number->is_angle};
}

std::size_t GridRow::numbers() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(cells, [](const TableCell& cell) { return cell.number.has_value(); }));
}

std::size_t GridRow::filled() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(cells, [](const TableCell& cell) { return !cell.text.empty(); }));
}

Grid cut_into_cells(std::string_view input) {
  Grid grid = {{}, choose_separator(input)};
  std::size_t kept = 0;
  for_each_row(input, [&](const Line& line) {
    GridRow row = {line.number, {}, line.is_comment};
    if (is_plain_prose(line.text, grid.separator)) {
      if (grid.rows.empty() || !grid.rows.back().cells.empty() ||
          grid.rows.back().comment != row.comment)
        grid.rows.push_back(row);
      return;
    }
    for_each_cell(line.text, grid.separator, [&](std::string_view cell) {
      if (row.cells.size() == max_cells)
        fail("line {}: more cells than the limit of {} maps needs", line.number, limits::maps);
      row.cells.push_back(make_cell(cell));
    });
    while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
    part_label(row.cells);

    if ((kept += row.cells.size() + 1) > max_cells)
      fail("line {}: more rows than the limit of {} maps needs", line.number, limits::maps);
    grid.rows.push_back(std::move(row));
  });
  return grid;
}

}  // namespace ifsrender
