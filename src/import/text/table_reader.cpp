#include "import/text/table_reader.hpp"
#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>
#include "base/expression.hpp"
#include "base/fail.hpp"
#include "base/words.hpp"
#include "import/columns.hpp"
#include "preset/key_table.hpp"

namespace ifsrender {
namespace {

constexpr std::string_view text_keys = "name color";

// The unit in a heading such as `theta (rad)`.
std::string_view unit_in(std::string_view heading) {
  const std::string words = lowercase(heading);
  return contains(words, "rad")                           ? " rad"
         : contains(words, "deg") || contains(words, "°") ? " deg"
                                                          : "";
}

const TableCell& cell_at(const GridRow& row, std::size_t column) {
  static const TableCell empty;
  return column < row.cells.size() ? row.cells[column] : empty;
}

class TableReader {
 public:
  TableReader(Table table, const std::string& origin, std::size_t expected_width)
      : table_(std::move(table)),
        rows_(table_.rows),
        header_(table_.header),
        origin_(origin),
        expected_width_(expected_width) {}

  Document read() && {
    if (expected_width_ == 0 && !table_.ambiguity.empty())
      refuse(table_.ambiguity_line, table_.ambiguity, table_.advice);
    if (table_.separator == ' ') join_words();
    require_one_decimal_mark();
    keys_.resize(width());
    units_.resize(width());
    if (header_ && expected_width_ == 0) {
      name_columns(*header_);
    } else {
      find_row_of_numbers();
    }
    Value maps = Value::list();
    for (const GridRow& row : rows_) maps.items.push_back(read_map(row));
    return {origin_, preset_of_maps("", std::move(maps))};
  }

 private:
  [[noreturn]] void refuse(int line, std::string_view cause, Advice advice = {}) const {
    fail_with(std::move(advice), "{}: {}", format_place(origin_, {line, 0}), cause);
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
    if (header_ && !header_->cells.empty() && !column_named(header_->cells.front().text).empty() &&
        !is_listed(column_named(header_->cells.front().text), text_keys) &&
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
    const bool is_polar = std::ranges::none_of(
        header.cells, [](const TableCell& cell) { return column_named(cell.text) == "d"; });
    bool first = true;
    for (std::size_t column = 0; column < keys_.size(); ++column) {
      const TableCell& heading = cell_at(header, column);
      std::string key = column_named(heading.text);
      if (is_listed(key, is_polar ? "a b c" : "r s theta phi")) key.clear();
      if (is_listed(key, "theta phi")) units_[column] = unit_in(heading.text);
      const bool labels =
          first && !is_blank(column) && (!is_numeric(column) || counts_the_rows(column));
      if (labels && !is_numeric(column) && !is_one_of(key, coefficient_keys)) key.clear();
      first = first && is_blank(column);
      if (!key.empty() && std::ranges::count(keys_, key) > 0) {
        refuse(header.line, "two columns are both " + quote(key));
      }
      if (key.empty() && is_numeric(column) && !labels) {
        if (heading.text.empty()) refuse_extra_numbers(column);
        constexpr auto known =
            std::to_array<std::string_view>({"weight", "probability", "opacity", "name"});
        refuse(header.line,
               "unknown column " + quote(heading.text) + did_you_mean(heading.text, known),
               advice_to_name_columns());
      }
      if (!is_blank(column) || is_one_of(key, coefficient_keys)) keys_[column] = key;
    }
    choose_name_column();
  }

  void find_row_of_numbers() {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < keys_.size(); ++column) {
      if (is_numeric(column)) columns.push_back(column);
    }
    const int line = rows_.front().line;
    // Row numbers, or BASIC's line numbers, may stand apart from the rest.
    if (columns.size() > 6 && columns[1] > columns[0] + 1 && !is_blank(columns[0] + 1))
      columns.erase(columns.begin());
    if (rows_.size() > 1 && !columns.empty() && counts_the_rows(columns.front())) {
      if (expected_width_ == 0 && columns.size() == 7 &&
          cell_at(rows_.back(), columns.front()).number > 1.0) {
        if (!cell_at(rows_.front(), columns.front()).text.ends_with('.') &&
            !has_word_before(columns.front()))
          refuse(line,
                 "the first column may number the rows or hold a, and no header row says which",
                 {"columns", "-,a,b,c,d,e,f", "if it numbers them"});
        columns.erase(columns.begin());
      }
      if (columns.size() == (expected_width_ == 0 ? 7 : expected_width_) + 1)
        columns.erase(columns.begin());
    }
    if (columns.size() > 7 && columns.size() < 12 && expected_width_ == 0)
      refuse_extra_numbers(columns[7]);
    if (columns.empty() ||
        (expected_width_ == 0 && columns.back() - columns.front() >= columns.size())) {
      refuse(line, "expected the numbers a b c d e f, and maybe p, side by side");
    }
    for (const std::size_t column : columns) keys_[column] = row_key;
    choose_name_column();
  }

  // As in `Map 2`.
  bool has_word_before(std::size_t column) const {
    return column > 0 && table_.separator == ' ' &&
           cell_at(rows_.front(), column - 1).text == cell_at(rows_.back(), column - 1).text;
  }

  [[noreturn]] void refuse_extra_numbers(std::size_t column) const {
    const auto row = std::ranges::find_if(
        rows_, [&](const GridRow& r) { return !cell_at(r, column).text.empty(); });
    refuse(row->line,
           format_text("{} numbers are more than the columns a b c d e f p{}", row->numbers(),
                       table_.separator == ',' ? "; decimal commas need quotes or semicolons" : ""),
           advice_to_name_columns());
  }

  Value read_map(const GridRow& row) const {
    Value map = Value::object();
    map.place = {row.line, 0};
    Value numbers = Value::list();
    for (std::size_t column = 0; column < keys_.size(); ++column) {
      const std::string& key = keys_[column];
      const TableCell& cell = cell_at(row, column);
      if (is_listed(key, text_keys)) {
        if (!cell.text.empty()) map.set(key, Value::of_text(printable(cell.text)));
      } else if (key == row_key) {
        const std::size_t place = numbers.items.size();
        numbers.items.push_back(read_number(row, column,
                                            expected_width_ == 0 && place < 7
                                                ? std::string(1, "abcdefp"[place])
                                                : format_text("in place {}", place + 1)));
      } else if (!key.empty()) {
        map.set(key, read_number(row, column, key));
      }
    }
    if (!numbers.items.empty()) map.set(row_key, std::move(numbers));
    return map;
  }

  Value read_number(const GridRow& row, std::size_t column, const std::string& name) const {
    const TableCell& cell = cell_at(row, column);
    if (cell.text.empty()) refuse(row.line, "the number " + name + " is missing");
    if (!cell.number) {
      const Expression expression = read_constant(cell.text);
      refuse(row.line, name + ": " +
                           (expression.is_invalid ? expression.fault
                                                  : quote(cell.text) + " is not a number"));
    }
    // Beside 85%, a bare 7 is more likely 7% than 700%.
    if (name == "p" && !cell.text.ends_with('%') && cell.number >= 1.0 &&
        any_in_column(column, [](const TableCell& other) { return other.text.ends_with('%'); })) {
      refuse(row.line,
             "the weight " + quote(cell.text) + " is ambiguous among percentages; add a %");
    }
    if (cell.is_angle) return Value::of_text(cell.text);
    const Value number = Value::of(cell.number.value_or(0));
    return units_[column].empty() ? number
                                  : Value::of_text(number.text + std::string(units_[column]));
  }

  Table table_;
  std::vector<GridRow>& rows_;
  std::optional<GridRow>& header_;
  const std::string& origin_;
  std::size_t expected_width_;
  /// What a heading says that a column of angles is in.
  std::vector<std::string_view> units_;
  /// The map's key for each column; empty for one that is ignored.
  std::vector<std::string> keys_;
};

}  // namespace

Document read_table(Table table, const std::string& origin, std::size_t expected_width) {
  return TableReader(std::move(table), origin, expected_width).read();
}

}  // namespace ifsrender
