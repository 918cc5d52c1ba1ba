#include "import/text/table_finder.hpp"
#include <algorithm>
#include <cmath>
#include <set>
#include <string_view>
#include <utility>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "import/columns.hpp"
#include "import/text/lines.hpp"

namespace ifsrender {

namespace {

using RowIterator = std::vector<GridRow>::const_iterator;

bool is_header(const std::vector<TableCell>& cells) {
  if (cells.size() < 4 || cells.size() > 64) return false;
  std::vector<std::string> names;
  for (const TableCell& cell : cells) {
    if (cell.text == "=" || cell.text == "+") return false;
    if (!cell.number) names.push_back(column_named(cell.text));
  }
  return names_a_map(names);
}

// A spreadsheet's sums under the columns look just like one more map.
bool is_total(const GridRow& row) {
  return std::ranges::any_of(row.cells, [](const TableCell& cell) {
    return !cell.number && is_listed(lowercase(cell.text),
                                     "total totals total: sum sum: summe gesamt somme suma totale");
  });
}

// Prose may have as many numbers, but not side by side.
bool is_map(const GridRow& row, std::size_t min_numbers) {
  if (row.comment || row.numbers() < min_numbers) return false;
  const auto is_number = [](const TableCell& cell, int) { return cell.number.has_value(); };
  return 2 * row.numbers() > row.filled() ||
         std::search_n(row.cells.begin(), row.cells.end(), 4, 0, is_number) != row.cells.end();
}

// How many of its words are numbers, whatever separates them; or zero if most are not.
std::size_t loose_numbers(const GridRow& row) {
  if (row.numbers() == 1 && row.cells.size() > 6) return 0;
  std::size_t numbers = 0;
  std::size_t words = 0;
  for (const TableCell& cell : row.cells) {
    for (const std::string_view word :
         tokens(std::string_view(cell.text).substr(0, comment_place(cell.text)), " \t;,|")) {
      numbers += to_number(word) ? 1U : 0U;
      ++words;
    }
    if (comment_place(cell.text) < cell.text.size()) break;
  }
  return 2 * numbers > words ? numbers : 0;
}

bool looks_like_header(const GridRow& row, char separator) {
  std::size_t symbols = 0;
  for (const TableCell& cell : row.cells) {
    if (contains(cell.text, "=") ||
        is_listed(lowercase(cell.text), "the of an as in is for and to my by"))
      return false;
    symbols += !cell.text.empty() && cell.text.size() <= 3 ? 1U : 0U;
  }
  if (separator != ' ' && !row.comment) return row.filled() >= 6;
  return symbols >= 4 && row.filled() >= 6 && row.filled() <= 9;
}

// Such as `set 1  set 2 ...`, over so many columns.
bool heads_columns(const GridRow& row, std::size_t count, char separator) {
  if (separator != ' ' && (row.filled() == count || row.filled() == count + 1)) return true;
  std::string digits;
  for (const TableCell& cell : row.cells)
    std::ranges::copy_if(cell.text, std::back_inserter(digits), is_digit);
  return digits == std::string_view("1234567").substr(0, count) ||
         digits == std::string_view("0123456").substr(0, count);
}

// Between commas, `DATA 0.85` is a label and the row's first number, but `Map 2` is a label alone.
void part_labels(std::vector<GridRow>& rows) {
  std::vector<TableCell> firsts;
  std::set<std::string> labels;
  bool are_names = true;
  for (const GridRow& row : rows) {
    const std::string& text = row.cells.front().text;
    const std::size_t space = text.find_last_of(" \t");
    if (space == std::string::npos || row.cells.front().number || row.numbers() > 6) return;
    if (!firsts.emplace_back(make_cell(text.substr(space + 1))).number) return;
    are_names = are_names && row.numbers() == 6 &&
                std::ranges::all_of(firsts.back().text, is_digit) &&
                std::ranges::none_of(text.substr(0, space), is_digit) && labels.insert(text).second;
  }
  // BASIC's word is never a name.
  if (are_names && lowercase(first_word(rows.front().cells.front().text)) != "data") return;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::string& label = rows[i].cells.front().text;
    label = std::string(trim(label.substr(0, label.find_last_of(" \t"))));
    rows[i].cells.insert(rows[i].cells.begin() + 1, std::move(firsts[i]));
  }
}

std::vector<double> numbers_of(const Table& table) {
  std::vector<double> numbers;
  for (const GridRow& row : table.rows) {
    for (const TableCell& cell : row.cells) {
      if (cell.number) numbers.push_back(*cell.number);
    }
  }
  return numbers;
}

// Its last numbers are weights that add up to 1, so the rows after it are another system.
bool is_whole_system(const Table& table) {
  double sum = 0;
  for (const GridRow& row : table.rows) {
    const auto last = std::find_if(row.cells.rbegin(), row.cells.rend(),
                                   [](const TableCell& cell) { return cell.number; });
    if (row.numbers() == 7) sum += last->number.value_or(0);
  }
  return table.rows.size() > 1 && std::abs(sum - 1) < 0.0101;
}

// If each of several lines has the same number of rows between semicolons, each is a system.
void split_by_lines(Table table, std::vector<Table>& tables) {
  const std::vector<GridRow> rows = std::exchange(table.rows, {});
  const auto length =
      static_cast<std::size_t>(std::ranges::count(rows, rows[0].line, &GridRow::line));
  bool is_regular = length > 2 && rows.size() % length == 0 && table.separator != '\t';
  for (std::size_t i = 1; i < rows.size(); ++i)
    is_regular = is_regular && (rows[i].line == rows[i - 1].line) == (i % length != 0);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i == 0 || (is_regular && i % length == 0)) tables.push_back(table);
    tables.back().rows.push_back(rows[i]);
  }
}

class TableFinder {
 public:
  TableFinder(const Grid& grid, const std::string& origin)
      : rows_(grid.rows), separator_(grid.separator), origin_(origin) {}

  std::vector<Table> find() const {
    if (std::optional<Table> sideways = find_sideways()) return {std::move(*sideways)};
    std::vector<Block> blocks = find_blocks(5);
    if (blocks.empty()) blocks = find_blocks(4);
    const auto is_weak = [](const Block& block) { return !block.table.is_convincing(); };
    if (std::ranges::all_of(blocks, is_weak))
      return blocks.empty() ? std::vector<Table>()
                            : std::vector{with_neighbours(std::move(blocks.front()))};
    std::erase_if(blocks, is_weak);
    if (blocks.size() > 1 && blocks[1].table.header && !blocks[0].table.header &&
        blocks[0].table.rows.size() == 1)
      blocks.erase(blocks.begin());

    std::vector<Table> tables;
    RowIterator end;
    for (Block& block : blocks) {
      if (tables.empty() || block.table.header ||
          (is_whole_system(tables.back()) && is_whole_system(block.table))) {
        end = block.end;
        split_by_lines(with_neighbours(std::move(block)), tables);
      } else if (!is_aside(block, tables.back(), end)) {
        refuse(end->line,
               "this row is not a map, yet more maps follow it; put # before a remark, or a header "
               "row a to f over each system");
      }
    }
    return tables;
  }

 private:
  // Rows of maps with only comments between them.
  struct Block {
    Table table;
    RowIterator begin;
    RowIterator end;
  };

  [[noreturn]] void refuse(int line, std::string_view cause) const {
    fail("{}: {}", format_place(origin_, {line, 0}), cause);
  }

  // The same table again under its header, or one stray row of numbers further down the text.
  static bool is_aside(const Block& block, const Table& table, RowIterator table_end) {
    if (table.header && numbers_of(block.table) == numbers_of(table)) return true;
    const GridRow& first = block.table.rows.front();
    return block.table.rows.size() == 1 && first.line > table_end->line + 1 &&
           first.numbers() != table.rows.front().numbers();
  }

  std::vector<Block> find_blocks(std::size_t min_numbers) const {
    std::vector<Block> blocks;
    std::optional<GridRow> header;
    bool is_open = false;
    for (auto row = rows_.begin(); row != rows_.end(); ++row) {
      if (is_map(*row, min_numbers) && !(is_open && is_total(*row))) {
        if (!is_open)
          blocks.push_back(
              {{.rows = {}, .header = std::exchange(header, {}), .separator = separator_},
               row,
               row});
        is_open = true;
        if (blocks.back().table.rows.size() == limits::maps)
          refuse(row->line, format_text("more rows than the limit of {} maps", limits::maps));
        blocks.back().table.rows.push_back(*row);
        blocks.back().end = row + 1;
      } else if (!row->comment || !is_open) {
        is_open = false;
        if (is_header(row->cells)) header = *row;
      }
    }
    return blocks;
  }

  // Some programs put their settings, such as the number of points, on a line above the maps.
  static void pass_over_settings(Table& table) {
    constexpr double many_points = 1000;
    const std::vector<GridRow>& rows = table.rows;
    if (rows.size() < 3 || rows[0].numbers() == rows[1].numbers() ||
        !(rows[0].cells[0].number >= many_points))
      return;
    table.passed_over.push_back(rows[0].line);
    table.rows.erase(table.rows.begin());
  }

  Table with_neighbours(Block block) const {
    Table& table = block.table;
    pass_over_settings(table);
    if (separator_ != ' ') part_labels(table.rows);
    if (!table.is_convincing()) return std::move(table);
    constexpr std::string_view damaged =
        "this row is not a map: expected the numbers a b c d e f, and maybe p";
    if (!table.header && block.begin != rows_.begin() &&
        looks_like_header(block.begin[-1], separator_) && !block.begin[-1].comment) {
      table.ambiguity = "this header does not name the columns a to f";
      table.ambiguity_line = block.begin[-1].line;
    }
    bool is_counted = false;
    for (auto row = block.begin; row != rows_.begin();) {
      if ((--row)->comment || (table.header && row->line == table.header->line)) continue;
      const std::size_t numbers = loose_numbers(*row);
      if (numbers == 0) break;
      if (numbers >= 5 && !table.header) refuse(row->line, damaged);
      is_counted =
          is_counted || row->cells.front().number == static_cast<double>(table.rows.size());
      table.passed_over.insert(table.passed_over.begin(), row->line);
      if (table.passed_over.size() > 8) break;
    }
    const auto after =
        std::find_if(block.end, rows_.end(), [](const GridRow& row) { return !row.comment; });
    const std::size_t numbers =
        after == rows_.end() || is_total(*after) ? 0 : loose_numbers(*after);
    if (numbers == 0) return std::move(table);
    if (!is_counted && (numbers > 2 || after->line <= table.rows.back().line + 1))
      refuse(after->line, damaged);
    table.passed_over.push_back(after->line);
    return std::move(table);
  }

  // Some tables have a row for each of a to f, and a column for each map.
  std::optional<Table> find_sideways() const {
    std::vector<GridRow> labelled;
    GridRow header;
    RowIterator first;
    for (auto at = rows_.begin(); at != rows_.end(); ++at) {
      if (!at->comment && is_header(at->cells)) return std::nullopt;
      if (at->comment) continue;
      const auto label =
          std::ranges::find_if(at->cells, [](const TableCell& cell) { return !cell.text.empty(); });
      const bool is_named =
          at->numbers() > 0 && !label->number && !column_named(label->text).empty();
      if (!is_named && (labelled.empty() || at->numbers() + 1 != labelled.front().cells.size())) {
        if (is_header(header.cells)) break;
        labelled.clear();
        header.cells.clear();
        continue;
      }
      if (labelled.empty()) first = at;
      header.cells.push_back(*label);
      labelled.push_back({at->line, {label, at->cells.end()}});
    }
    // Labels that go on through the alphabet are the maps' names.
    const auto is_g = [](const TableCell& label) { return lowercase(label.text) == "g"; };
    if (!is_header(header.cells) || std::ranges::any_of(header.cells, is_g)) return std::nullopt;
    // One number after each letter is a list of assignments, which may go on to more maps.
    const auto has_first_label = [&](const GridRow& row) {
      return !row.comment && !row.cells.empty() && row.cells[0].text == header.cells[0].text;
    };
    const auto is_assignment = [](const TableCell& cell) { return contains(cell.text, "="); };
    if ((labelled.front().cells.size() == 2 && std::ranges::count_if(rows_, has_first_label) > 1) ||
        std::ranges::any_of(labelled.front().cells, is_assignment))
      return std::nullopt;
    header.line = labelled.front().line;
    return turned(std::move(labelled), std::move(header), first);
  }

  Table turned(std::vector<GridRow> labelled, GridRow header, RowIterator first) const {
    const std::size_t maps = labelled.front().cells.size() - 1;
    const bool is_square = labelled.size() == 6 && (maps == 6 || maps == 7) &&
                           column_named(header.cells.front().text) == "a";
    if (is_square && (first == rows_.begin() || !heads_columns(first[-1], maps, separator_))) {
      return {
          std::move(labelled),
          std::nullopt,
          format_text("the rows a to f may be maps or coefficients; for coefficients, number the "
                      "columns 1 to {} on a line above",
                      maps),
          header.line,
          {},
          separator_,
          {"columns", maps == 7 ? "a,b,c,d,e,f,p" : "a,b,c,d,e,f", "for maps"}};
    }
    if (maps > limits::maps)
      refuse(header.line, format_text("more columns than the limit of {} maps", limits::maps));
    Table table = {std::vector<GridRow>(maps, {header.line, {}}), std::move(header)};
    table.separator = '\t';
    for (const GridRow& row : labelled) {
      if (row.cells.size() != maps + 1) refuse(row.line, format_text("expected {} numbers", maps));
      for (std::size_t i = 0; i < maps; ++i) table.rows[i].cells.push_back(row.cells[i + 1]);
    }
    return table;
  }

  const std::vector<GridRow>& rows_;
  char separator_;
  const std::string& origin_;
};

}  // namespace

bool Table::is_convincing() const {
  return header || std::ranges::any_of(rows, [](const GridRow& row) {
           return row.numbers() >= 6 || (row.numbers() == 5 && row.filled() >= 6);
         });
}

std::vector<Table> find_tables(const Grid& grid, const std::string& origin) {
  return TableFinder(grid, origin).find();
}

}  // namespace ifsrender
