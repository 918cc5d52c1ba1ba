#include "import/table_reader.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "base/fail.hpp"
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "import/table_grid.hpp"
#include "preset/preset_keys.hpp"

namespace ifsrender {
namespace {

constexpr auto numeric_keys = preset_keys::names("a", "b", "c", "d", "e", "f", "p", "opacity");
constexpr auto text_keys = preset_keys::names("name", "color");

// The map's key that a heading stands for, or nothing.
std::string key_of(const TableCell& heading) {
  std::string word = heading.text.substr(0, heading.text.find_first_of("([%"));
  std::erase_if(word,
                [](char c) { return std::string_view("*`$:=").find(c) != std::string::npos; });
  word = canonical_key(word);
  if (word == "prob") return "p";
  if (word == "part") return "name";
  return is_one_of(word, numeric_keys) || is_one_of(word, text_keys) ? word : "";
}

bool names_all_coefficients(const std::vector<TableCell>& cells) {
  return std::ranges::all_of(preset_keys::coefficients, [&](std::string_view key) {
    return std::ranges::any_of(cells, [&](const TableCell& cell) { return key_of(cell) == key; });
  });
}

// A spreadsheet's sums under the columns look just like one more map.
bool is_total(const GridRow& row) {
  constexpr auto labels = preset_keys::names("total", "totals", "total:", "sum", "sum:", "summe",
                                             "gesamt", "somme", "suma", "totale");
  return std::ranges::any_of(
      row.cells, [&](const TableCell& cell) { return is_one_of(lowercase(cell.text), labels); });
}

const TableCell& cell_at(const GridRow& row, std::size_t column) {
  static const TableCell empty;
  return column < row.cells.size() ? row.cells[column] : empty;
}

class TableReader {
 public:
  TableReader(Grid grid, const std::string& origin) : grid_(std::move(grid)), origin_(origin) {}

  Document read() && {
    if (!find_rows_of_coefficients()) find_rows_of_maps();
    if (grid_.separator == ' ') join_words();
    require_one_decimal_mark();
    keys_.resize(width());
    if (header_) {
      name_columns(*header_);
    } else {
      guess_columns();
    }
    Value maps = Value::list();
    for (const GridRow& row : rows_) maps.items.push_back(read_map(row));
    return {origin_, preset_of_maps("", std::move(maps))};
  }

 private:
  [[noreturn]] void refuse(int line, std::string_view cause) const {
    fail("{}: {}", format_place(origin_, {line, 0}), cause);
  }

  std::size_t width() const {
    std::size_t most = header_ ? header_->cells.size() : 0;
    for (const GridRow& row : rows_) most = std::max(most, row.cells.size());
    return most;
  }

  template <class Test>
  bool any_in_column(std::size_t column, Test test) const {
    return std::ranges::any_of(rows_,
                               [&](const GridRow& row) { return test(cell_at(row, column)); });
  }
  bool is_blank(std::size_t column) const {
    return !any_in_column(column, [](const TableCell& cell) { return !cell.text.empty(); });
  }
  // A slip such as 0.O7 must be refused as a number, and not taken for a name.
  bool is_numeric(std::size_t column) const {
    return any_in_column(column, [](const TableCell& cell) {
      return cell.number || (cell.text.find_first_of("-+.0") == 0 && cell.text.size() > 1 &&
                             cell.text.find_first_of("0123456789") < 3);
    });
  }
  bool counts_the_rows(std::size_t column) const {
    const double first = cell_at(rows_.front(), column).number.value_or(-1);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (cell_at(rows_[i], column).number != first + static_cast<double>(i)) return false;
    }
    return first == 0 || first == 1;
  }

  // Some tables have a row for each of a to f, and a column for each map.
  bool find_rows_of_coefficients() {
    std::vector<GridRow> labelled;
    GridRow header;
    for (GridRow row : grid_.rows) {
      if (names_all_coefficients(row.cells)) return false;
      if (row.comment || row.numbers() == 0) continue;
      row.cells.erase(row.cells.begin(),
                      std::ranges::find_if(row.cells, [](auto& c) { return !c.text.empty(); }));
      if (labelled.empty() && key_of(row.cells.front()).empty()) continue;
      header.cells.push_back(row.cells.front());
      labelled.push_back(std::move(row));
    }
    if (!names_all_coefficients(header.cells)) return false;
    header.line = labelled.front().line;
    const std::size_t maps = labelled.front().cells.size() - 1;
    if (labelled.size() == 6 && (maps == 6 || maps == 7)) {
      refuse(header.line, "the rows a to f may be maps or coefficients; add a header row a to f");
    }
    rows_.assign(maps, {header.line, {}});
    for (const GridRow& row : labelled) {
      if (row.cells.size() != maps + 1) refuse(row.line, format_text("expected {} numbers", maps));
      for (std::size_t i = 0; i < maps; ++i) rows_[i].cells.push_back(row.cells[i + 1]);
    }
    header_ = std::move(header);
    return true;
  }

  void find_rows_of_maps() {
    if (!grid_.rows.empty() && is_total(grid_.rows.back())) grid_.rows.pop_back();
    const auto is_map = [](const GridRow& row) { return !row.comment && row.numbers() >= 5; };
    const auto first = std::ranges::find_if(grid_.rows, is_map);
    if (first == grid_.rows.end()) refuse(0, "no row has the six numbers a b c d e f of a map");
    const auto end = std::find_if(grid_.rows.rbegin(), grid_.rows.rend(), is_map).base();
    for (auto row = grid_.rows.begin(); row != grid_.rows.end(); ++row) {
      if (is_map(*row)) {
        rows_.push_back(*row);
      } else if (row < first && names_all_coefficients(row->cells)) {
        header_ = *row;
      } else if (!row->comment && ((row > first && row < end) || !is_prose(*row))) {
        refuse(row->line, "this row is not a map: expected the numbers a b c d e f, and maybe p");
      } else if (row + 1 == first && !header_ && looks_like_header(*row)) {
        refuse(row->line, "this header does not name the columns a, b, c, d, e and f");
      }
    }
  }

  // A title, a note or a total, as against a damaged map or a line of some other program's layout.
  static bool is_prose(const GridRow& row) {
    std::size_t numbers = 0;
    for (const TableCell& cell : row.cells) {
      for (const std::string_view word : tokens(cell.text, " \t;,|"))
        numbers += to_number(word) ? 1U : 0U;
    }
    const bool total = row.numbers() == 1 && row.cells.size() > 6;
    return total || (numbers < 5 && 2 * row.numbers() <= row.filled());
  }

  bool looks_like_header(const GridRow& row) const {
    const auto symbols = std::ranges::count_if(row.cells, [](const TableCell& cell) {
      return !cell.text.empty() && cell.text.size() <= 3;
    });
    if (grid_.separator != ' ' && !row.comment) return row.filled() >= 6;
    return symbols >= 4 && row.filled() >= 6 && row.filled() <= 9;
  }

  // Spaces also come inside names. The words before a row's numbers are one cell, and so is all
  // that follows them.
  void join_words() {
    for (GridRow& row : rows_) {
      std::vector<TableCell> cells;
      bool past_numbers = false;
      for (const TableCell& cell : row.cells) {
        const bool continues =
            !cells.empty() && !cells.back().number && (past_numbers || !cell.number);
        if (continues) {
          cells.back().text += " " + cell.text;
        } else {
          cells.push_back(cell);
        }
        past_numbers = past_numbers || cell.number.has_value();
      }
      row.cells = std::move(cells);
    }
    // The labels' column often has no heading, which spaces cannot show.
    if (header_ && !header_->cells.empty() &&
        is_one_of(key_of(header_->cells.front()), numeric_keys) &&
        (!is_numeric(0) ||
         (counts_the_rows(0) && rows_.front().numbers() > header_->cells.size()))) {
      header_->cells.insert(header_->cells.begin(), TableCell{});
    }
  }

  // Beside 0,85 the number 1.250 could be over a thousand, and the other way round.
  void require_one_decimal_mark() const {
    const TableCell* with_point = nullptr;
    const TableCell* with_comma = nullptr;
    for (const GridRow& row : rows_) {
      for (const TableCell& cell : row.cells) {
        if (cell.number && cell.text.find('.') != std::string::npos) with_point = &cell;
        if (cell.number && cell.text.find(',') != std::string::npos) with_comma = &cell;
        if (with_point != nullptr && with_comma != nullptr) {
          refuse(row.line,
                 format_text("{} and {} are ambiguous: use decimal points or commas, not both",
                             quote(with_point->text), quote(with_comma->text)));
        }
      }
    }
  }

  // The last column of words has the fullest name: the first is often only f1, f2 and so on.
  void choose_name_column() {
    if (std::ranges::count(keys_, "name") > 0) return;
    for (std::size_t column = keys_.size(); column-- > 0;) {
      if (keys_[column].empty() && !is_blank(column) && !is_numeric(column)) {
        keys_[column] = "name";
        return;
      }
    }
  }

  void name_columns(const GridRow& header) {
    bool first = true;
    for (std::size_t column = 0; column < keys_.size(); ++column) {
      const TableCell& heading = cell_at(header, column);
      std::string key = key_of(heading);
      const bool labels =
          first && !is_blank(column) && (!is_numeric(column) || counts_the_rows(column));
      if (labels && !is_numeric(column) && !is_one_of(key, preset_keys::coefficients)) key.clear();
      first = first && is_blank(column);
      if (!key.empty() && std::ranges::count(keys_, key) > 0) {
        refuse(header.line, "two columns are both " + quote(key));
      }
      if (key.empty() && is_numeric(column) && !labels) {
        if (heading.text.empty()) refuse_extra_numbers(column);
        constexpr auto known = preset_keys::names("weight", "probability", "opacity", "name");
        refuse(header.line,
               "unknown column " + quote(heading.text) + did_you_mean(heading.text, known));
      }
      if (!is_blank(column) || is_one_of(key, preset_keys::coefficients)) keys_[column] = key;
    }
    choose_name_column();
  }

  void guess_columns() {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < keys_.size(); ++column) {
      if (is_numeric(column)) columns.push_back(column);
    }
    const int line = rows_.front().line;
    if (rows_.size() > 1 && counts_the_rows(columns.front())) {
      if (columns.size() == 7 && cell_at(rows_.back(), columns.front()).number > 1.0) {
        refuse(line, "the first column may number the rows or hold a; add a header row a to f");
      }
      if (columns.size() == 8) columns.erase(columns.begin());
    }
    if (columns.size() > 7) refuse_extra_numbers(columns[7]);
    if (columns.size() < 6 || columns.back() - columns.front() >= columns.size()) {
      refuse(line, "expected the numbers a b c d e f, and maybe p, side by side");
    }
    for (std::size_t i = 0; i < columns.size(); ++i) keys_[columns[i]] = numeric_keys[i];
    choose_name_column();
  }

  [[noreturn]] void refuse_extra_numbers(std::size_t column) const {
    const auto row = std::ranges::find_if(
        rows_, [&](const GridRow& r) { return !cell_at(r, column).text.empty(); });
    refuse(row->line,
           format_text("{} numbers are more than the columns a b c d e f p{}", row->numbers(),
                       grid_.separator == ',' ? "; decimal commas need quotes or semicolons" : ""));
  }

  Value read_map(const GridRow& row) const {
    Value map = Value::object();
    map.place = {row.line, 0};
    for (std::size_t column = 0; column < keys_.size(); ++column) {
      const std::string& key = keys_[column];
      const TableCell& cell = cell_at(row, column);
      if (is_one_of(key, text_keys)) {
        if (!cell.text.empty()) map.set(key, Value::of_text(printable(cell.text)));
      } else if (cell.number && !key.empty()) {
        require_like_its_column(row, column);
        map.set(key, Value::of(*cell.number));
      } else if (!key.empty()) {
        refuse(row.line, cell.text.empty() ? "the number " + key + " is missing"
                                           : key + ": " + quote(cell.text) + " is not a number");
      }
    }
    return map;
  }

  // Beside 85%, a bare 7 is more likely 7% than 700%.
  void require_like_its_column(const GridRow& row, std::size_t column) const {
    const TableCell& cell = row.cells[column];
    if (keys_[column] == "p" && !cell.text.ends_with('%') && cell.number >= 1.0 &&
        any_in_column(column, [](const TableCell& other) { return other.text.ends_with('%'); })) {
      refuse(row.line,
             "the weight " + quote(cell.text) + " is ambiguous among percentages; add a %");
    }
  }

  Grid grid_;
  const std::string& origin_;
  std::optional<GridRow> header_;
  std::vector<GridRow> rows_;
  /// The map's key for each column; empty for one that is ignored.
  std::vector<std::string> keys_;
};

}  // namespace

Document read_table(std::string_view text, const std::string& origin) {
  return TableReader(in_context(origin, [&] { return cut_into_cells(plain_text(text)); }), origin)
      .read();
}

}  // namespace ifsrender
