// Text as rows of cells, whatever separates them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifsrender {

struct TableCell {
  std::string text;
  /// Set if the text is a number, with a decimal point or a decimal comma.
  std::optional<double> number = {};
};

struct GridRow {
  int line = 0;
  std::vector<TableCell> cells;
  /// The line starts with `#` or `//`, which are not part of the cells.
  bool comment = false;

  std::size_t numbers() const;
  std::size_t filled() const;
};

struct Grid {
  /// Without empty rows and ruled lines.
  std::vector<GridRow> rows;
  /// A space stands for any run of white space.
  char separator = ' ';
};

/// Takes the separator (tab, semicolon, bar, comma or space) that gives the most rows of numbers.
/// Throws if there are far more rows or cells than any system has.
Grid cut_into_cells(std::string_view text);

}  // namespace ifsrender
