#include "fit/overlap.hpp"
#include <numeric>
#include "fit/ink/components.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

// The share of the pixels that are inked, among those that lie well inside the model's ink.
double fill_of(const InkGrid& ink, const InkGrid& model) {
  std::size_t inner = 0;
  std::size_t inked = 0;
  for_each_pixel(padded(ink.region(), -1), [&](int x, int y) {
    if ((model(x - 1, y) & model(x + 1, y) & model(x, y - 1) & model(x, y + 1)) == 0) return;
    ++inner;
    if (ink(x, y) != 0) ++inked;
  });
  return inner == 0 ? 1 : share_of(inked, inner);
}

}  // namespace

double intersection_over_union(const InkGrid& first, const InkGrid& second) {
  std::size_t both = 0;
  std::size_t either = 0;
  for (std::size_t i = 0; i < first.count(); ++i) {
    if (first[i] != 0 && second[i] != 0) ++both;
    if (first[i] != 0 || second[i] != 0) ++either;
  }
  return share_of(both, either);
}

double measure_overlap(const Comparer& comparer, const Model& model) {
  const std::optional<Comparison> comparison = comparer.compare(model, Comparer::full_samples);
  if (!comparison) return 0;
  const InkGrid& ink = comparer.subject().ink();
  // The model's ink is what the picture would show of it: not the haze that its tone curve hides.
  const auto drawn_above = [&](float brightness) {
    InkGrid drawn(ink.size());
    for (std::size_t i = 0; i < ink.count(); ++i)
      drawn[i] = comparison->curve(comparison->counts[i]) > brightness ? 1 : 0;
    return drawn;
  };
  const double fill = fill_of(ink, drawn_above(0.02F));
  const bool is_dotted = fill < 0.85 && Components(ink).blots().size() > 100;
  const int cell =
      is_dotted ? static_cast<int>(std::min(3 / std::sqrt(fill + 0.01) + 0.5, 10.0)) : 2;
  const InkGrid drawn = drawn_above(0.6F / static_cast<float>(cell * cell));
  const double overlap = intersection_over_union(pooled(ink, cell), pooled(drawn, cell));
  // Points that miss the grid altogether are a spill too, unless the picture has cut the figure
  // off.
  const auto [xmin, xmax, ymin, ymax] = comparer.subject().in_view();
  if (std::isfinite(std::min({-xmin, xmax, -ymin, ymax}))) return overlap;
  const double on_grid = std::accumulate(comparison->counts.begin(), comparison->counts.end(), 0.0);
  return overlap * std::min(1.0, on_grid / Comparer::full_samples);
}

}  // namespace ifsrender::fitting
