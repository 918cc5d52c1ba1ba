#include "sample/stratified/plan.hpp"

namespace ifsrender {
namespace {

// Past this a pool no longer fits in a core's own cache.
constexpr double largest_usual_pool = 75000;
constexpr double largest_pool = 800000;
constexpr double smallest_pool = 144;
// Larger pieces are less noisy where copies overlap, but fewer of them fit inside one pixel.
constexpr double largest_piece = 8192;

// Leaves of the walk, picked in proportion to their samples.
std::vector<Path> random_leaves(const Graph& graph, const Anchors& anchors, const Focus& focus,
                                double piece_samples, double samples, Random& random) {
  std::vector<double> weights;
  weights.reserve(focus.pieces.size());
  for (const Piece& piece : focus.pieces) weights.push_back(static_cast<double>(piece.samples));
  const Choice choice(weights);

  // The number of pairs then grows with n, and so keeps up with how small a chance can matter.
  const auto wanted = static_cast<std::size_t>(std::clamp(std::sqrt(samples) / 6, 32.0, 65536.0));
  double steps_left = std::max(samples / 16, 1e6);
  std::vector<Path> leaves;
  while (leaves.size() < wanted && (steps_left > 0 || leaves.size() < 16)) {
    const Piece& piece = focus.pieces[choice.pick(random.bits())];
    Path path = {piece.transform, piece.state};
    auto share = static_cast<double>(piece.samples);
    const std::vector<Point>& points = anchors.of(piece.state);
    const double size = length(points[0] - points[1]) + length(points[2] - points[3]);
    for (std::uint32_t depth = 0; depth < Piece::deepest && share > piece_samples &&
                                  path.transform.rough_stretch() * size > 1e-3;
         ++depth, --steps_left) {
      share *= path.extend(graph, random.bits()).probability;
    }
    leaves.push_back(path);
  }
  return leaves;
}

// Each leaf draws a point from each of two anchors, one counting +1 and the other -1. Returns the
// sum over pairs of different leaves of the product of what they put in the same pixel.
double agreement(const std::vector<Path>& leaves, const Anchors& anchors, const Window& window,
                 std::size_t round) {
  std::vector<std::pair<std::uint64_t, int>> marks;

  const auto pixel = [&](const Path& leaf, std::size_t anchor) -> std::uint64_t {
    const Point p = leaf.transform(anchors.of(leaf.state)[anchor]);
    if (!window.frame().contains({p.x, p.x, p.y, p.y})) return 0;
    // Different states have different pools, whose errors do not add up.
    return std::uint64_t{leaf.state} << 48 | static_cast<std::uint64_t>(p.y) << 24 |
           static_cast<std::uint64_t>(p.x);
  };
  for (const Path& leaf : leaves) {
    const std::uint64_t plus = pixel(leaf, 2 * round);
    const std::uint64_t minus = pixel(leaf, 2 * round + 1);
    if (plus == minus) continue;
    if (plus != 0) marks.emplace_back(plus, 1);
    if (minus != 0) marks.emplace_back(minus, -1);
  }

  std::sort(marks.begin(), marks.end());
  double squares = 0;
  double sum = 0;
  for (std::size_t i = 0; i < marks.size(); ++i) {
    sum += marks[i].second;
    if (i + 1 == marks.size() || marks[i + 1].first != marks[i].first) {
      squares += sum * sum;
      sum = 0;
    }
  }
  return (squares - static_cast<double>(marks.size())) / 2;
}

// The chance that two pieces put one pool point in the same pixel, beyond the chance that they put
// two different points there. A pool of P points adds this chance / P to the picture's variance,
// where n independent samples have 1 / n. It is high when many paths give nearly one transform:
// with symmetries, maps that commute, or maps that barely shrink.
double repeat_chance(const Sampling& sampling, const Anchors& anchors, const Focus& focus,
                     double piece_samples) {
  constexpr std::size_t rounds = 4;
  Random random(hash(sampling.seed, 2));
  const std::vector<Path> leaves =
      random_leaves(sampling.attractor.graph, anchors, focus, piece_samples,
                    static_cast<double>(sampling.samples), random);
  double sum = 0;
  for (std::size_t round = 0; round < rounds; ++round) {
    sum += agreement(leaves, anchors, sampling.window, round);
  }
  return sum / static_cast<double>(rounds * leaves.size() * (leaves.size() - 1));
}

}  // namespace

Plan make_plan(const Sampling& sampling, const Anchors& anchors, const Focus& focus) {
  const auto samples = static_cast<double>(sampling.samples);
  const auto pools = static_cast<double>(sampling.attractor.graph.states.size() - 1);
  // In steps of an orbit. A pool point's path is about a quarter as long as an anchor's.
  const double point_cost = pools * (16 + anchors.mean_steps() / 4);
  const double affordable = std::min(std::max(samples / 2, 1e6) / point_cost, largest_pool / pools);

  const double ideal = std::min(3 * std::sqrt(samples / pools), largest_usual_pool);
  const double usual = std::max(std::min(ideal, affordable), smallest_pool);
  const double piece = std::clamp(usual / 5, 32.0, largest_piece);
  // Reuse then adds at most a sixth of the orbit's variance.
  const double needed =
      focus.pieces.empty() ? 0 : 6 * samples * repeat_chance(sampling, anchors, focus, piece);
  return {static_cast<std::size_t>(std::max(usual, std::min(needed, affordable))),
          static_cast<std::uint64_t>(piece), std::max(needed / 2, smallest_pool) <= affordable};
}

}  // namespace ifsrender
