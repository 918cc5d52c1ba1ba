#include "import/table_grid.hpp"

#include <algorithm>

#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"

namespace ifsrender {
namespace {

// Room for titles and notes around the most maps, as rows or as columns.
constexpr std::size_t most_lines = 2 * limits::maps;
constexpr std::size_t most_cells = 64 * limits::maps;

TableCell make_cell(std::string_view text) {
  text = trim(text);
  // A spreadsheet marks a number that is kept as text with a leading apostrophe or ="...".
  std::string number(text.starts_with('\'') ? text.substr(1) : text);
  if (number.starts_with("=\"") && number.ends_with('"'))
    number = number.substr(2, number.size() - 3);
  if (number.starts_with("- ")) number.erase(1, 1);
  const std::size_t comma = number.find(',');
  if (comma != std::string::npos && comma + 1 < number.size()) number[comma] = '.';
  return {std::string(text), to_number(number)};
}

// Removes one cell, and the separator after it, from the front of a line.
std::string take_cell(std::string_view& line, std::string_view separators) {
  std::string text;
  const std::size_t start = line.find_first_not_of(' ');
  if (start != std::string_view::npos && line[start] == '"' &&
      line.find('"', start + 1) != std::string_view::npos) {
    line.remove_prefix(start + 1);
    while (!line.empty() && (line.front() != '"' || line.starts_with("\"\""))) {
      text += line.front();
      line.remove_prefix(line.front() == '"' ? 2 : 1);
    }
    line.remove_prefix(std::min<std::size_t>(1, line.size()));
  }
  const std::size_t end = std::min(line.find_first_of(separators), line.size());
  text += line.substr(0, end);
  line.remove_prefix(std::min(end + 1, line.size()));
  return text;
}

GridRow cut_row(std::string_view line, int number, char separator, std::size_t& cells_left) {
  GridRow row = {number, {}};
  if (const std::string_view start = trim(line);
      start.starts_with('#') || start.starts_with("//")) {
    row.comment = true;
    line = start.substr(start.starts_with('#') ? 1 : 2);
  }
  const std::string separators = separator == ' ' ? " \t" : std::string(1, separator);
  while (!trim(line).empty()) {
    if (separator == ' ') line = trim(line);
    if (cells_left-- == 0)
      fail("line {}: more cells than the limit of {} maps needs", number, limits::maps);
    row.cells.push_back(make_cell(take_cell(line, separators)));
  }
  while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
  return row;
}

// Long runs of numbers count most: tabs that only align columns leave gaps between them.
std::size_t merit(const Grid& grid) {
  std::size_t sum = 0;
  for (const GridRow& row : grid.rows) {
    std::size_t run = 0;
    std::size_t longest = 0;
    for (const TableCell& cell : row.cells) {
      run = cell.number ? run + 1 : 0;
      longest = std::max(longest, run);
    }
    if (!row.comment && longest > 1) sum += std::min<std::size_t>(longest, 6);
  }
  return sum;
}

}  // namespace

std::size_t GridRow::numbers() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(cells, [](const TableCell& cell) { return cell.number.has_value(); }));
}

std::size_t GridRow::filled() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(cells, [](const TableCell& cell) { return !cell.text.empty(); }));
}

Grid cut_into_cells(std::string_view text) {
  std::vector<std::pair<std::string_view, int>> lines;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.find_first_not_of(" \t;,|\"-=+:_`") == std::string_view::npos) continue;
    if (lines.size() == most_lines) fail("more rows than the limit of {} maps", limits::maps);
    lines.emplace_back(line, number);
  }
  std::optional<Grid> best;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    if (separator != ' ' && std::ranges::none_of(lines, [&](const auto& line) {
          return line.first.find(separator) != std::string_view::npos;
        })) {
      continue;
    }
    Grid grid = {{}, separator};
    std::size_t cells_left = most_cells;
    for (const auto& [line, number] : lines) {
      grid.rows.push_back(cut_row(line, number, separator, cells_left));
    }
    if (!best || merit(grid) > merit(*best)) best = std::move(grid);
  }
  return std::move(best).value_or(Grid{});
}

}  // namespace ifsrender
