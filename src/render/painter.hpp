// From hit counts to pixels: the tone curve, the colours and supersampling.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>
#include "image/paper.hpp"
#include "render/meter.hpp"
#include "sample/density.hpp"

namespace ifsrender {

/// A pixel depends on its own counts and on the meter's reading alone, so strips have no seams.
class Painter {
 public:
  Painter(const Options& options, Reading reading, const Pen& pen, const Kernels& kernels);

  /// Paints `rows` of the picture, in its own pixels, from a density as fine as the pen's grid.
  Image paint(const Density& density, Rows rows) const;
  /// Paints only some columns of those rows, into an image that is as wide as the picture.
  void paint(const Density& density, const Region& pixels, Image& image) const;

 private:
  class InkList;

  std::size_t level(std::uint64_t count) const;
  Ink ink_of(std::uint64_t count) const { return inks_[level(count)]; }
  Ink ink_of(const Tally& tally) const;

  template <class Cell>
  void paint_cells(const Plane<Cell>& plane, const Region& pixels, Image& image) const;
  template <class Cell>
  void paint_blocks(const Plane<Cell>& plane, const Region& pixels, Image& image) const;
  template <std::size_t bytes, class Cell>
  void look_up_row(std::span<const Cell> cells, std::uint8_t* out) const;
  std::uint8_t* clear_row(const Region& pixels, int y, Image& image) const;

  const Kernels& kernels_;
  Paper paper_;
  PixelFormat format_;
  Pen pen_;
  /// For each level of count, up to the first at full brightness.
  std::vector<Ink> inks_;
  std::vector<std::array<std::uint8_t, 8>> pixels_;
  /// A row of the background.
  Image blank_;
};

}  // namespace ifsrender
