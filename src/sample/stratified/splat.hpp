// Step 6, the splat: drawing a leaf as a run of its pool, moved by its transform and counted.
#pragma once

#include <array>
#include <cstdint>
#include <vector>
#include "sample/density.hpp"
#include "sample/kernels.hpp"
#include "sample/stratified/footprint.hpp"
#include "sample/stratified/piece.hpp"
#include "sample/stratified/pool.hpp"

namespace ifsrender {

/// Adds the samples that fall in `rows`, which the plane must have, and in the plane's columns. The
/// last of them are added when it is destroyed. Defined for the cells of a `Density`.
template <class Cell>
class Splatter {
 public:
  Splatter(Plane<Cell>& plane, Rows rows, const Kernels& kernels)
      : cells_(plane.row(rows.top).data()),
        stride_(static_cast<std::uint32_t>(plane.stride())),
        region_(rows, plane.columns()),
        kernels_(kernels),
        max_few_cells_(kernels.max_few_cells()) {}
  Splatter(const Splatter&) = delete;
  Splatter& operator=(const Splatter&) = delete;
  ~Splatter() { flush({}); }

  void add(const Piece& leaf, const Footprint& footprint, const Pool& pool, LinearRgb color);

 private:
  static constexpr std::size_t longest_run = 1024;

  Cell& cell_at(int x, int y) const;
  bool is_worth_counters(std::uint64_t samples, std::size_t cells) const;
  void add_quadrants(const Piece& leaf, const Placement& placement, const Pool& pool,
                     LinearRgb color);
  void add_through_counters(const Piece& leaf, const Footprint& footprint, const Pool& pool,
                            LinearRgb color);
  void flush(LinearRgb color);

  Cell* cells_;
  std::uint32_t stride_;
  Region region_;
  const Kernels& kernels_;
  std::size_t max_few_cells_;
  /// Pixels to be incremented. Without colours, small leaves share one long loop over them.
  alignas(64) std::array<std::uint32_t, 2 * longest_run + Run::overrun> indices_;
  std::size_t waiting_ = 0;
  /// The hits of one leaf, in the part of its footprint that is drawn. All are zero between leaves.
  std::vector<std::uint32_t> counters_;
};

}  // namespace ifsrender
