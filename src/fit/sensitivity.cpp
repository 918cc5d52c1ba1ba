#include "fit/sensitivity.hpp"
#include <algorithm>
#include <numeric>
#include <utility>

namespace ifsrender::fitting {

MotionEquations::MotionEquations(const Subject& subject, Maps maps)
    : subject_(&subject),
      maps_(std::move(maps)),
      equations_(6 * maps_.size()),
      row_(equations_.size()) {}

void MotionEquations::select(std::span<const Node> nodes, std::size_t node, Point direction) {
  constexpr int max_steps = 200;
  constexpr double negligible = 1.5e-3;
  std::fill(row_.begin(), row_.end(), 0);
  auto [u, v] = direction;
  for (int step = 0; step < max_steps && u * u + v * v > negligible; ++step) {
    const std::size_t i = nodes[node].map;
    node = nodes[node].parent;
    const auto [x, y] = subject_->whitening().linear({nodes[node].point.x, nodes[node].point.y});
    double* unknown = &row_[6 * i];
    for (const double slope : {u * x, u * y, v * x, v * y, u, v}) *unknown++ += slope;
    const Affine& map = maps_[i];
    const Point pulled_back = {u * map.a + v * map.c, u * map.b + v * map.d};
    u = pulled_back.x;
    v = pulled_back.y;
  }
}

Maps MotionEquations::stepped(double damping, double gain, double limit) const {
  NormalEquations damped = equations_;
  std::vector<double> pulls(maps_.size());
  for (std::size_t i = 0; i < damped.size(); ++i) pulls[i / 6] += damped.at(i, i) / 6;
  // A map that few nodes depend on is held back by the mean, so that it cannot fly off.
  const double mean =
      std::accumulate(pulls.begin(), pulls.end(), 0.0) / static_cast<double>(pulls.size());
  for (std::size_t i = 0; i < damped.size(); ++i)
    damped.at(i, i) += damping * (pulls[i / 6] + 0.1 * mean) + 1e-12;

  std::vector<double> step = damped.solve();
  for (double& unknown : step) unknown = std::clamp(gain * unknown, -limit, limit);
  Maps maps = maps_;
  const double* own = step.data();
  for (Affine& map : maps) {
    const Affine change = {own[0], own[1], own[2], own[3], own[4], own[5]};
    map = tamed(changed(map, change * subject_->whitening()));
    own += 6;
  }
  return maps;
}

}  // namespace ifsrender::fitting
