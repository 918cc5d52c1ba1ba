#include "fit/search/chamfer.hpp"
#include <algorithm>
#include <limits>
#include <utility>

namespace ifsrender::fitting {
namespace {

std::vector<FloatPoint> one_pixel_per_cell(const Subject& subject, int cell_size) {
  const InkGrid& ink = subject.core();
  Random random(0);
  std::vector<FloatPoint> pixels;
  for_each_pixel(region_of(pooled_size(ink.size(), cell_size)), [&](int column, int row) {
    const Region cell = {{row * cell_size, (row + 1) * cell_size},
                         {column * cell_size, (column + 1) * cell_size}};
    std::size_t seen = 0;
    for_each_pixel(cell, [&](int x, int y) {
      if (ink.get(x, y) == 0) return;
      if (seen++ == 0) pixels.emplace_back();
      if (random.index(seen) == 0) pixels.back() = Subject::narrowed(subject.center_of(x, y));
    });
  });
  return pixels;
}

FloatPoint beyond(float slack, FloatPoint from, FloatPoint to) {
  const auto excess = [slack](float gap) { return gap - std::min(std::max(gap, -slack), slack); };
  return {excess(from.x - to.x), excess(from.y - to.y)};
}

float square_of(FloatPoint p) { return p.x * p.x + p.y * p.y; }

// The sum of the logarithms of many factors. It multiplies them, and seldom needs a logarithm.
class LogSum {
 public:
  void add(double factor) {
    product_ *= factor;
    if (product_ > 1e200) sum_ += portable::log(std::exchange(product_, 1));
  }
  double value() const { return sum_ + portable::log(product_); }

 private:
  double sum_ = 0;
  double product_ = 1;
};

}  // namespace

Chamfer::Chamfer(const Subject& subject, int cell_size)
    : subject_(subject),
      targets_(one_pixel_per_cell(subject, cell_size)),
      flood_(subject, static_cast<float>(cell_size), 3 * targets_.size() + 1500) {
  const auto cell = static_cast<float>(cell_size);
  node_slack_ = cell_size == 1 ? 0.5F : 0.5F + 0.15F * cell;
  target_slack_ = 0.3F + (cell_size <= 2 ? 0.85F : 0.65F) * cell;
  per_square_ = 4 / (cell * cell);

  constexpr int reach = Flood::border - 2;
  for_each_pixel(padded(one_pixel(0, 0), reach), [&](int x, int y) {
    const auto distance = static_cast<float>(length({1.0 * x, 1.0 * y}));
    if (distance <= reach) neighbours_.push_back({y * flood_.width() + x, distance});
  });
  std::stable_sort(neighbours_.begin(), neighbours_.end(),
                   [](Neighbour p, Neighbour q) { return p.distance < q.distance; });
}

Chamfer::Miss Chamfer::nearest_node(FloatPoint target) const {
  Miss best = {};
  float least = std::numeric_limits<float>::max();
  const auto consider = [&](std::size_t node) {
    const FloatPoint error = beyond(target_slack_, flood_.nodes()[node].point, target);
    if (square_of(error) >= least) return;
    least = square_of(error);
    best = {static_cast<std::uint32_t>(node), error, 0};
  };
  const std::int32_t* const own_cell = &flood_.node_in(flood_.cell_of(target));
  float limit = std::numeric_limits<float>::max();
  for (const Neighbour& neighbour : neighbours_) {
    if (neighbour.distance > limit || least == 0) return best;
    if (own_cell[neighbour.offset] == Flood::empty) continue;
    consider(static_cast<std::size_t>(own_cell[neighbour.offset]));
    limit = std::min(limit, neighbour.distance + 1.05F);
  }
  // At this distance, a rough answer costs hardly more than the true one.
  for (std::size_t node = 0; node < flood_.count(); node += 1 + flood_.count() / 64) consider(node);
  return best;
}

double Chamfer::distance(const Maps& maps) {
  misses_.clear();
  if (!flood_.run(maps)) return hopeless;
  constexpr std::size_t max_matches = 12'000;
  const auto total_cost = [&](std::size_t count, const auto& miss_of) {
    const std::size_t stride = 1 + count / max_matches;
    const float weight = static_cast<float>(stride) / static_cast<float>(targets_.size());
    LogSum costs;
    for (std::size_t i = 0; i < count; i += stride) {
      const Miss miss = miss_of(i);
      if (square_of(miss.error) == 0) continue;
      const float spread = 1 + square_of(miss.error) * per_square_;
      misses_.push_back({miss.node, miss.error, weight / spread});
      costs.add(spread);
    }
    return weight * costs.value() / 2;
  };
  const double spill = total_cost(flood_.count(), [&](std::size_t i) {
    const FloatPoint point = flood_.nodes()[i].point;
    if (!subject_.in_view().contains(Point{point.x, point.y})) return Miss();
    return Miss{static_cast<std::uint32_t>(i),
                beyond(node_slack_, point, subject_.nearest_ink(point)), 0};
  });
  return spill +
         total_cost(targets_.size(), [&](std::size_t i) { return nearest_node(targets_[i]); });
}

MotionEquations Chamfer::linearize(const Maps& maps, std::size_t rows) const {
  MotionEquations equations(subject_, maps);
  const std::size_t used = std::min(rows, misses_.size());
  for (std::size_t i = 0; i < used; ++i) {
    const Miss& miss = misses_[i * misses_.size() / used];
    const Point error = {miss.error.x, miss.error.y};
    equations.select(flood_.nodes(), miss.node, (1 / length(error)) * error);
    equations.add_to_matrix(miss.weight);
    equations.add_to_right_side(-miss.weight * length(error));
  }
  return equations;
}

double Chamfer::refine(Maps& maps, int steps, std::size_t rows) {
  double best = distance(maps);
  if (best >= hopeless) return best;
  MotionEquations equations = linearize(maps, rows);
  double damping = 0.01;
  for (int step = 0, failures = 0; step < steps && failures < 3 && best > 0; ++step) {
    // Matches fall short of the true ones, so a step is doubled for as long as that works.
    Maps trial = equations.stepped(damping, failures == 0 ? 2 : 1, 100);
    const double reached = distance(trial);
    if (reached >= best) {
      damping *= 6;
      ++failures;
      continue;
    }
    best = reached;
    maps = std::move(trial);
    damping = std::max(0.4 * damping, 0.001);
    failures = 0;
    if (step + 1 < steps) equations = linearize(maps, rows);
  }
  return best;
}

}  // namespace ifsrender::fitting
