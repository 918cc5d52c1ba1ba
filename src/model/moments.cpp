#include "model/moments.hpp"

namespace ifsrender {

// The attractor is a mixture of its own images, so its moments are the fixed point of mixing them.
std::optional<Moments> moments_of(std::span<const Map> maps) {
  double weights = 0;
  for (const Map& map : maps) weights += map.weight;
  Affine average = {0, 0, 0, 0};
  for (const Map& map : maps) {
    for (const auto part : {&Affine::a, &Affine::b, &Affine::c, &Affine::d, &Affine::e, &Affine::f})
      average.*part += map.weight / weights * (map.transform.*part);
  }
  const std::optional<Point> mean = average.attracting_point();
  if (!mean) return std::nullopt;

  constexpr int max_rounds = 2000;
  Affine covariance = {0, 0, 0, 0};
  for (int round = 0; round < max_rounds; ++round) {
    Affine next = {0, 0, 0, 0};
    for (const Map& map : maps) {
      const Affine& m = map.transform;
      const Affine moved = m * covariance * Affine{m.a, m.c, m.b, m.d};
      const Point shift = m(*mean) - *mean;
      next.a += map.weight / weights * (moved.a + shift.x * shift.x);
      next.b += map.weight / weights * (moved.b + shift.x * shift.y);
      next.d += map.weight / weights * (moved.d + shift.y * shift.y);
    }
    next.c = next.b;
    const double growth = next.a + next.d - covariance.a - covariance.d;
    covariance = next;
    if (!(next.a + next.d > 0 && next.a + next.d < 1e200)) return std::nullopt;
    if (growth <= 1e-9 * (next.a + next.d)) return Moments{*mean, covariance};
  }
  return std::nullopt;
}

}  // namespace ifsrender
