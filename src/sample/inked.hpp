// Visiting the pixels of a row that have any hits. Most of a picture has none.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include "sample/density.hpp"
#include "sample/kernels.hpp"

namespace ifsrender {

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
