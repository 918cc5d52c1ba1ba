// Colouring by index, as in flam3. Each map moves a point's index towards its own, and the palette
// turns the index into a colour only when the point is drawn.
#pragma once

#include <algorithm>
#include <array>
#include <vector>
#include "color/palette.hpp"
#include "model/state_graph.hpp"

namespace ifsrender {

/// The index of a point that no map has moved.
constexpr float first_index = 0.5F;

/// The palette as a table.
class IndexColors {
 public:
  explicit IndexColors(const Palette& palette);

  LinearRgb at(float index) const {
    const float place = std::clamp(index, 0.0F, 1.0F) * static_cast<float>(table_.size() - 1);
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is never negative, and lround is slow.
    return table_[static_cast<std::size_t>(place + 0.5F)];
  }

 private:
  std::vector<LinearRgb> table_;
};

/// The mean colour of a piece whose index is only partly known. The mean of the indices would not
/// do, because the colour of a mean is not the mean of the colours.
class PieceColors {
 public:
  PieceColors(const StateGraph& graph, const Palette& palette);

  /// Each point's index is `known`, plus `unknown` times the index of a point of the state.
  LinearRgb mean(std::uint32_t state, float known, float unknown) const {
    LinearRgb sum;
    for (const float index : quantiles_[state]) sum = sum + colors_.at(known + unknown * index);
    return 1.0F / quantile_count * sum;
  }

 private:
  static constexpr std::size_t quantile_count = 8;

  IndexColors colors_;
  std::vector<std::array<float, quantile_count>> quantiles_;
};

}  // namespace ifsrender
