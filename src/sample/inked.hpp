// Visiting the pixels of a row that have any hits. Most of a picture has none.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include "sample/density.hpp"
#include "sample/kernels.hpp"

namespace ifsrender {

/// The part of a row outside of which all cells are blank.
template <class Cell>
struct InkedPart {
  /// The place of its first cell in the row.
  std::size_t first = 0;
  std::span<const Cell> cells;
};

/// The part may still have a few blank cells at its ends.
template <class Cell>
InkedPart<Cell> inked_part(std::span<const Cell> row, const Kernels& kernels) {
  const ByteRange bytes = kernels.trim_zeros(std::as_bytes(row));
  const std::size_t first = bytes.first / sizeof(Cell);
  return {first, row.subspan(first, (bytes.end + sizeof(Cell) - 1) / sizeof(Cell) - first)};
}

/// Calls `visit(column, cell)` from left to right.
template <class Cell, class Visit>
void for_each_inked(std::span<const Cell> row, const Kernels& kernels, Visit visit) {
  constexpr std::size_t block = 1024;
  std::array<std::uint32_t, block + Run::overrun> places;
  for (std::size_t start = 0; start < row.size(); start += block) {
    const std::span<const Cell> cells = row.subspan(start, std::min(block, row.size() - start));
    std::size_t found = 0;
    if constexpr (std::is_same_v<Cell, std::uint32_t>) {
      found = kernels.find_inked(cells, places.data());
    } else {
      for (std::uint32_t i = 0; i < cells.size(); ++i) {
        places[found] = i;
        found += count_of(cells[i]) != 0 ? 1U : 0U;
      }
    }
    for (const std::uint32_t place : std::span(places).first(found))
      visit(start + place, cells[place]);
  }
}

}  // namespace ifsrender
