// Finding the tables of maps among a text's rows.
#pragma once

#include <optional>
#include <string>
#include <vector>
#include "import/columns.hpp"
#include "import/text/table_grid.hpp"

namespace ifsrender {

struct Table {
  /// One for each map, even where the text has a map in each column.
  std::vector<GridRow> rows;
  std::optional<GridRow> header = {};
  /// Why the table is ambiguous without a list of its columns, and the line that shows it.
  std::string ambiguity = {};
  int ambiguity_line = 0;
  /// The lines of numbers beside it that are not maps: a count, a window.
  std::vector<int> passed_over = {};
  char separator = ' ';
  /// How to settle the ambiguity.
  Advice advice = advice_to_name_columns();

  /// It has a header, or rows wide enough for a map. Otherwise any other notation on the text wins.
  bool is_convincing() const;
};

/// Throws, with the line, where a row may be a damaged map or may start a second system.
std::vector<Table> find_tables(const Grid& grid, const std::string& origin);

}  // namespace ifsrender
