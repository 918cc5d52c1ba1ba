// Text as rows of cells, whatever separates them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifsrender {

struct TableCell {
  std::string text;
  /// Set if the text is a number, with a decimal point or a decimal comma, or an expression.
  std::optional<double> number = {};
  /// The text has a unit, such as `deg`.
  bool is_angle = false;
};

struct GridRow {
  int line = 0;
  /// None for a run of prose.
  std::vector<TableCell> cells;
  /// The line starts with a comment's mark, which is not part of the cells.
  bool comment = false;

  std::size_t numbers() const;
  std::size_t filled() const;
};

struct Grid {
  /// Without empty rows, ruled lines and the comments after rows.
  std::vector<GridRow> rows;
  /// A space stands for any run of white space.
  char separator = ' ';
};

/// Takes the separator (tab, semicolon, bar, comma or space) that gives the most rows of numbers.
/// Throws if there are far more numbers than any system has.
Grid cut_into_cells(std::string_view input);

TableCell make_cell(std::string_view text);

}  // namespace ifsrender
