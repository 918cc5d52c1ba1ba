#include "fit/polish/weights.hpp"
#include <utility>

namespace ifsrender::fitting {
namespace {

// Weights are fitted to blocks of this many pixels a side, which have little noise.
constexpr int weight_block = 8;

// The density in each block, if it grows by a factor of e^exponent from no ink to the strongest.
Grid<double> assumed_density(const InkGrid& ink, double exponent) {
  std::array<double, 256> by_strength = {};
  for (std::size_t level = 1; level < by_strength.size(); ++level)
    by_strength[level] = portable::exp(exponent * static_cast<double>(level) / 255);
  Grid<double> density(pooled_size(ink.size(), weight_block));
  for_each_pixel(ink.region(), [&](int x, int y) {
    density(x / weight_block, y / weight_block) += by_strength[ink(x, y)];
  });
  return density;
}

// Each block's density is shared among the maps in proportion to the points that they put there.
void maximize_expectation(const Subject& subject, const Grid<double>& density, Model& model) {
  const Trace trace(subject, model, 60'000, 0);
  const auto block_of = [&](const Node& node) {
    const auto [x, y] =
        (1.0 / weight_block) * (Point{node.point.x, node.point.y} + subject.origin());
    const bool is_inside = x >= 0 && y >= 0 && x < density.width() && y < density.height();
    // The first block lies in the blank border.
    return is_inside ? density.index(static_cast<int>(x), static_cast<int>(y)) : 0;
  };
  Grid<double> hits(density.size());
  for (const Node& node : trace.nodes()) hits[block_of(node)] += 1;
  std::vector<double> amounts(model.maps.size());
  for (const Node& node : trace.nodes())
    amounts[node.map] += density[block_of(node)] / hits[block_of(node)];
  model.weigh(std::move(amounts));
}

// The density at a node is the product of the weights along its address, as far back as the pieces
// are larger than a block. This adds the derivatives of its logarithm, times `factor`.
void add_address(const Subject& subject, const Model& model, std::span<const Node> nodes,
                 std::size_t node, double factor, std::vector<double>& row) {
  constexpr int max_steps = 80;
  const double negligible = 0.7 * weight_block / subject.radius();
  Affine piece;
  int steps = 0;
  for (; steps < max_steps && norm_of(piece) > negligible; ++steps, node = nodes[node].parent) {
    piece = piece * model.maps[nodes[node].map];
    row[nodes[node].map] += factor;
  }
  for (std::size_t i = 0; i < row.size(); ++i) row[i] -= factor * steps * model.weights[i];
}

}  // namespace

Model with_guessed_weights(const Comparer& comparer, Maps maps) {
  const Subject& subject = comparer.subject();
  Model model = {std::move(maps), {}};
  model.weights.assign(model.maps.size(), 1);
  model.weigh(even_weights(model.system().maps));
  // Any weights give a solid shape the same outline, and those that ink it evenly are wanted.
  const bool is_silhouette = subject.is_solid() && !subject.is_shaded();
  Model best = model;
  double least = is_silhouette ? 0 : comparer.score(model, Comparer::quick_samples).cost(0);
  for (const double exponent : {0, 3, 6}) {
    const Grid<double> density = assumed_density(subject.ink(), exponent);
    for (int round = 0; round < 5; ++round) maximize_expectation(subject, density, model);
    if (is_silhouette) return model;
    const double cost = comparer.score(model, Comparer::quick_samples).cost(0);
    if (cost < least) best = model;
    least = std::min(least, cost);
    if (!subject.is_shaded()) break;
  }
  return best;
}

void improve_weights(const Comparer& comparer, const Comparison& now, const Comparison& earlier,
                     const Trace& trace, Model& model) {
  const Grid<float>& brightness = comparer.brightness();
  NormalEquations equations(model.maps.size());
  std::vector<double> row(equations.size());
  const Size blocks = {brightness.width() / weight_block, brightness.height() / weight_block};
  for_each_pixel(region_of(blocks), [&](int column, int block_row) {
    const int left = column * weight_block;
    const int top = block_row * weight_block;
    std::fill(row.begin(), row.end(), 0);
    double error = 0;
    // One address stands for each quarter of the block: that of its most sensitive pixel.
    constexpr int half = weight_block / 2;
    for_each_pixel({{0, 2}, {0, 2}}, [&](int i, int j) {
      double slopes = 0;
      double steepest = 0;
      std::uint32_t node = 0;
      const Region quarter = {{top + j * half, top + (j + 1) * half},
                              {left + i * half, left + (i + 1) * half}};
      for_each_pixel(quarter, [&](int x, int y) {
        error += brightness(x, y) - now.curve(now.counts(x, y));
        const double slope = earlier.curve.slope(earlier.counts(x, y));
        slopes += slope;
        if (slope > steepest) node = trace.node_near(x, y);
        steepest = std::max(steepest, slope);
      });
      if (node != 0) add_address(comparer.subject(), model, trace.nodes(), node, slopes, row);
    });
    equations.add(row, error);
  });
  for (std::size_t i = 0; i < equations.size(); ++i)
    equations.at(i, i) = 1.003 * equations.at(i, i) + 10;

  std::vector<double> weights = equations.solve();
  constexpr double max_step = 0.4;
  for (std::size_t i = 0; i < weights.size(); ++i)
    weights[i] = model.weights[i] * portable::exp(std::clamp(weights[i], -max_step, max_step));
  model.weigh(std::move(weights));
}

}  // namespace ifsrender::fitting
