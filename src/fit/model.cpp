#include "fit/model.hpp"
#include <numeric>
#include <utility>
#include "base/discrete_distribution.hpp"
#include "sample/sampler.hpp"

namespace ifsrender::fitting {

void Model::weigh(std::vector<double> amounts) {
  constexpr double min_weight = 3e-4;
  weights = std::move(amounts);
  const double least = min_weight * std::accumulate(weights.begin(), weights.end(), 1e-12);
  for (double& weight : weights) weight = std::max(weight, least);
  weights = normalized(weights);
}

Model Model::without(std::size_t map) const {
  Model fewer = *this;
  fewer.maps.erase(fewer.maps.begin() + static_cast<std::ptrdiff_t>(map));
  fewer.weights.erase(fewer.weights.begin() + static_cast<std::ptrdiff_t>(map));
  fewer.weigh(fewer.weights);
  return fewer;
}

System Model::system() const {
  System system;
  for (std::size_t i = 0; i < maps.size(); ++i) system.maps.push_back({maps[i], weights[i]});
  return system;
}

std::optional<Grid<float>> draw_counts(const Subject& subject, const Model& model,
                                       std::uint64_t samples, std::uint64_t seed,
                                       const Threads& threads) {
  // A window has y up.
  System system = model.system();
  system.final.d = -1;
  std::optional<Attractor> attractor;
  try {
    attractor.emplace(std::move(system));
  } catch (const Error&) {
    return {};
  }
  const Size size = subject.ink().size();
  const auto [x, y] = subject.origin();
  const Window window = {{-x, size.width - x, y - size.height, y}, size};
  Options options;
  const auto scale = static_cast<float>(options.samples) / static_cast<float>(samples);
  options.samples = samples;
  options.seed = seed;
  const Resources resources = {threads, &subject.kernels()};
  const Density density = make_sampler({*attractor, options, window}, resources)
                              ->draw(Rows{0, size.height}, Detail::counts, resources);
  const auto& plane = std::get<Plane<std::uint32_t>>(density);
  Grid<float> counts(size);
  for (int row = 0; row < size.height; ++row) {
    std::transform(plane.row(row).begin(), plane.row(row).end(), &counts(0, row),
                   [scale](std::uint32_t count) { return scale * static_cast<float>(count); });
  }
  return counts;
}

Trace::Trace(const Subject& subject, const Model& model, std::size_t steps, std::uint64_t seed)
    : in_pixel_(subject.ink().size()), in_block_(pooled_size(subject.ink().size(), block)) {
  const std::vector<FloatMap> maps(model.maps.begin(), model.maps.end());
  const DiscreteDistribution choice(model.weights);
  const FloatPoint origin = Subject::narrowed(subject.origin());
  const FloatPoint end = Subject::narrowed({1.0 * in_pixel_.width(), 1.0 * in_pixel_.height()});
  Random random(seed);
  FloatPoint point = Subject::narrowed(model.maps[0].fixed_point().value_or(Point()));
  nodes_.resize(steps, {point, 0, 0});
  for (std::uint32_t step = 1; step < steps; ++step) {
    const auto map = static_cast<std::uint32_t>(choice.sample(random.bits()));
    point = maps[map](point);
    nodes_[step] = {point, step - 1, map};
    const float x = point.x + origin.x;
    const float y = point.y + origin.y;
    if (x >= 0 && y >= 0 && x < end.x && y < end.y)
      in_pixel_(static_cast<int>(x), static_cast<int>(y)) = step;
  }
  for_each_pixel(in_pixel_.region(), [&](int x, int y) {
    std::uint32_t& latest = in_block_(x / block, y / block);
    latest = std::max(latest, in_pixel_(x, y));
  });
}

}  // namespace ifsrender::fitting
