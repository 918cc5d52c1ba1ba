// Parts of a picture, in cells of the grid that is counted.
#pragma once

#include <algorithm>
#include <climits>
#include <vector>

namespace ifsrender {

/// From `top` up to but not including `bottom`.
struct Rows {
  int top = 0;
  int bottom = 0;

  int count() const { return bottom - top; }
  bool meets(Rows other) const { return top < other.bottom && other.top < bottom; }
  /// Cuts the rows into bands of this height. The last band may be shorter.
  std::vector<Rows> cut(int height) const {
    std::vector<Rows> parts;
    for (int y = top; y < bottom; y += height) parts.push_back({y, std::min(y + height, bottom)});
    return parts;
  }
};

/// From `left` up to but not including `right`.
struct Columns {
  int left = 0;
  int right = 0;

  int count() const { return right - left; }
  bool meets(Columns other) const { return left < other.right && other.left < right; }
};

/// A rectangle. It may reach past the right edge of the picture, and by default it does.
struct Region {
  Region(Rows own_rows = {}, Columns own_columns = {0, INT_MAX})
      : rows(own_rows), columns(own_columns) {}

  std::size_t cells() const {
    return static_cast<std::size_t>(rows.count()) * static_cast<std::size_t>(columns.count());
  }
  bool meets(const Region& other) const {
    return rows.meets(other.rows) && columns.meets(other.columns);
  }
  bool contains(const Region& other) const {
    return rows.top <= other.rows.top && other.rows.bottom <= rows.bottom &&
           columns.left <= other.columns.left && other.columns.right <= columns.right;
  }
  /// The two must meet.
  Region within(const Region& other) const {
    return {
        {std::max(rows.top, other.rows.top), std::min(rows.bottom, other.rows.bottom)},
        {std::max(columns.left, other.columns.left), std::min(columns.right, other.columns.right)}};
  }
  /// The smallest region that contains both.
  Region joined(const Region& other) const {
    return {
        {std::min(rows.top, other.rows.top), std::max(rows.bottom, other.rows.bottom)},
        {std::min(columns.left, other.columns.left), std::max(columns.right, other.columns.right)}};
  }

  Rows rows;
  Columns columns;
};

}  // namespace ifsrender
