#include "import/text/matrix_blocks.hpp"
#include <span>
#include <vector>
#include "import/text/lines.hpp"

namespace ifsrender {

namespace {

struct Row {
  std::vector<double> numbers;
  int line;
};

Value map_from(const Row& upper, const Row& lower) {
  const std::vector<double>& x = upper.numbers;
  const std::vector<double>& y = lower.numbers;
  Value map = Value::of_map({x[0], x[1], y[0], y[1], x[2], y[2]});
  map.place = {upper.line, 0};
  return map;
}

bool has_width(const Row& row, std::size_t width) { return row.numbers.size() == width; }

std::optional<Value> weights_then_matrices(std::span<const Row> rows) {
  Value maps = Value::list();
  const bool has_weights = has_width(rows.front(), 1);
  while (!rows.empty()) {
    const std::span<const Row> matrix = rows.subspan(has_weights ? 1 : 0);
    if (matrix.size() < 2 || (has_weights && !has_width(rows[0], 1)) || !has_width(matrix[0], 3) ||
        !has_width(matrix[1], 3))
      return std::nullopt;
    const bool has_last_row =
        matrix.size() > 2 && matrix[2].numbers == std::vector<double>{0, 0, 1};
    if (!has_weights && !has_last_row) return std::nullopt;
    Value& map = maps.items.emplace_back(map_from(matrix[0], matrix[1]));
    if (has_weights) map.set("p", Value::of(rows[0].numbers[0]));
    rows = matrix.subspan(has_last_row ? 3 : 2);
  }
  return maps;
}

std::optional<Value> x_and_y_blocks(std::span<const Row> rows) {
  const std::vector<double>& weights = rows.front().numbers;
  const std::size_t count = weights.size();
  const std::vector<double> size = {static_cast<double>(count), 3};
  if (rows.size() != 2 * count + 3 || rows[1].numbers != size || rows[count + 2].numbers != size)
    return std::nullopt;
  Value maps = Value::list();
  for (std::size_t i = 0; i < count; ++i) {
    if (!has_width(rows[2 + i], 3) || !has_width(rows[count + 3 + i], 3)) return std::nullopt;
    maps.items.emplace_back(map_from(rows[2 + i], rows[count + 3 + i]))
        .set("p", Value::of(weights[i]));
  }
  return maps;
}

}  // namespace

std::optional<Value> read_matrix_blocks(const Grid& grid) {
  std::vector<Row> rows;
  for (const GridRow& row : grid.rows) {
    if (row.comment || row.cells.empty()) continue;
    Row own = {{}, row.line};
    for (const TableCell& cell : row.cells) {
      if (!cell.number && !cell.text.empty()) {
        if (!starts_comment(cell.text, 0)) own.numbers.clear();
        break;
      }
      if (cell.number) own.numbers.push_back(*cell.number);
    }
    // No such layout has two wide rows, so a plain table is known at once.
    if (own.numbers.size() > 3 && !rows.empty() && rows.back().numbers.size() > 3)
      return std::nullopt;
    if (!own.numbers.empty()) rows.push_back(std::move(own));
  }
  if (rows.size() < 3) return std::nullopt;
  for (const auto read : {x_and_y_blocks, weights_then_matrices}) {
    std::optional<Value> counted =
        has_width(rows[0], 1) ? read(std::span(rows).subspan(1)) : std::nullopt;
    if (counted && rows[0].numbers[0] == static_cast<double>(counted->items.size())) return counted;
    if (std::optional<Value> maps = read(rows)) return maps;
  }
  return std::nullopt;
}

}  // namespace ifsrender
