// Step 6, the splat: drawing a leaf as a run of its pool, moved by its transform and counted.
#pragma once

#include <array>
#include <cstdint>
#include "sample/density.hpp"
#include "sample/kernels.hpp"
#include "sample/stratified/footprint.hpp"
#include "sample/stratified/piece.hpp"
#include "sample/stratified/pool.hpp"

namespace ifsrender {

/// Adds the samples that fall in `rows`, which the plane must have. The last of them are added when
/// it is destroyed. Defined for the cells of a `Density`.
template <class Cell>
class Splatter {
 public:
  Splatter(Plane<Cell>& plane, Rows rows, const Kernels& kernels)
      : cells_(plane.row(rows.top).data()),
        stride_(plane.stride()),
        rows_(rows),
        kernels_(kernels) {}
  Splatter(const Splatter&) = delete;
  Splatter& operator=(const Splatter&) = delete;
  ~Splatter() { flush({}); }

  void add(const Piece& leaf, const Footprint& footprint, const Pool& pool, LinearRgb color);

 private:
  static constexpr std::size_t longest_run = 1024;

  void flush(LinearRgb color);

  Cell* cells_;
  std::size_t stride_;
  Rows rows_;
  const Kernels& kernels_;
  /// Pixels to be incremented. Without colours, small leaves share one long loop over them.
  alignas(64) std::array<std::uint32_t, 2 * longest_run + Run::overrun> indices_;
  std::size_t waiting_ = 0;
};

}  // namespace ifsrender
