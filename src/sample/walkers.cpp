#include "sample/walkers.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace ifsrender {

Walkers::Walkers(const Sampling& sampling, std::span<const Stream> streams,
                 const std::optional<FewMaps>& maps, const Kernels& kernels, std::size_t hits)
    : sampling_(sampling),
      maps_(maps ? &*maps : nullptr),
      kernels_(kernels),
      columns_(hits),
      rows_(hits),
      parts_(hits) {
  const Attractor& attractor = sampling.attractor;
  for (std::size_t lane = 0; lane < streams.size(); ++lane) {
    const Orbit& orbit = alone_.emplace(attractor.system, attractor.chain, streams[lane].seed,
                                        sampling.start, streams[lane].first_part);
    lanes_.x[lane] = orbit.point().x;
    lanes_.y[lane] = orbit.point().y;
    lanes_.counter[lane] = orbit.random().counter();
  }
  if (streams.size() > 1) alone_.reset();
}

OrbitHits Walkers::step(std::uint64_t most_steps, bool with_parts) {
  steps_ = static_cast<std::size_t>(std::min<std::uint64_t>(most_steps, rows_.size() / stride()));
  const OrbitHits hits = {columns_.data(), rows_.data(),
                          with_parts || alone_ ? parts_.data() : nullptr};
  if (alone_) {
    step_alone(*alone_, hits);
  } else {
    const auto& [box, size, holds_all] = sampling_.window;
    kernels_.step_orbits(
        *maps_,
        {sampling_.attractor.system.final, box, 1.0 * size.width, 1.0 * size.height, holds_all},
        lanes_, steps_, hits);
  }
  return hits;
}

void Walkers::step_alone(Orbit& orbit, OrbitHits hits) const {
  const Window window = sampling_.window;
  const Point end = {1.0 * window.size.width, 1.0 * window.size.height};
  std::array<Orbit::Step, 256> room;
  for (std::size_t at = 0, total = steps_; at < total;) {
    const std::span<Orbit::Step> steps = std::span(room).first(std::min(room.size(), total - at));
    orbit.take(steps);
    for (const Orbit::Step& step : steps) {
      Point p = window.to_pixels(step.point);
      if (!step.drawn || !(p.x >= 0 && p.x < end.x && p.y >= 0 && p.y < end.y)) {
        const bool kept = step.drawn && window.holds_all && !std::isnan(p.x) && !std::isnan(p.y);
        p = kept ? Point{std::clamp(p.x, 0.0, end.x - 1), std::clamp(p.y, 0.0, end.y - 1)}
                 : Point{0, -1};
      }
      hits.columns[at] = static_cast<std::int32_t>(p.x);
      hits.rows[at] = static_cast<std::int32_t>(p.y);
      hits.parts[at++] = static_cast<std::int32_t>(step.part);
    }
  }
}

}  // namespace ifsrender
