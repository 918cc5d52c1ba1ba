#include "generate/random_system.hpp"
#include <algorithm>
#include <bitset>
#include <cstdint>
#include <optional>
#include <vector>
#include "model/moments.hpp"
#include "model/orbit.hpp"

namespace ifsrender {

namespace {

Affine random_turn_and_signs(Random& random) {
  const Affine turn = Affine::similarity(1, 360 * random.unit(), {});
  const std::uint64_t bits = random.bits();
  return turn * Affine{(bits & 1) != 0 ? 1.0 : -1.0, 0, 0, (bits & 2) != 0 ? 1.0 : -1.0};
}

System candidate(Random& random) {
  const auto count = static_cast<int>(2 + below(3, random.bits()));
  // Of s1 + 2 s2 over the maps.
  double left = random.between((5.0 + count) / 2, (6.0 + count) / 2);
  System system;
  for (int to_come = count - 1; to_come >= 0; --to_come) {
    double s1 = 0;
    double s2 = 0;
    if (to_come > 0) {
      s1 = random.between(std::max(0.0, left / 3 - to_come), std::min(1.0, left));
      s2 = random.between(std::max(0.0, (left - 3 * to_come - s1) / 2),
                          std::min(s1, (left - s1) / 2));
    } else {
      s2 = random.between(std::max(0.0, (left - 1) / 2), left / 3);
      s1 = left - 2 * s2;
    }
    left -= s1 + 2 * s2;
    const Affine outer = random_turn_and_signs(random);
    Affine map = outer * Affine{s1, 0, 0, s2} * random_turn_and_signs(random);
    map.e = random.signed_unit();
    map.f = random.signed_unit();
    system.maps.push_back({map, s1 * s2});
  }
  return system;
}

// Whether 100,000 points ink a twentieth of a picture of 256 by 256 that is stretched to hold them.
bool is_full(const System& system) {
  constexpr std::size_t side = 256;
  const Chain chain(system);
  Orbit orbit(system, chain, 0);
  std::vector<Orbit::Step> steps(10'000);
  orbit.take(steps);
  Box box;
  for (const Orbit::Step& step : steps) box.add(step.point);
  std::bitset<side * side> inked;
  for (int round = 0; round < 10 && inked.count() < side * side / 20; ++round) {
    if (round > 0) orbit.take(steps);
    for (const Orbit::Step& step : steps) {
      if (!box.contains(step.point)) continue;
      const auto cell = [](double share) {
        return std::min(static_cast<std::size_t>(share * side), side - 1);
      };
      inked.set(cell((step.point.y - box.ymin) / box.height()) * side +
                cell((step.point.x - box.xmin) / box.width()));
    }
  }
  return inked.count() >= side * side / 20;
}

}  // namespace

System random_system(Random& random, double min_roundness) {
  while (true) {
    System system = candidate(random);
    // Nearer to 1, a map would stop contracting once its numbers are rounded for a preset.
    const bool contracts = std::ranges::all_of(system.maps, [](const Map& map) {
      return map.transform.stretch() < 0.999 && map.weight > 1e-4;
    });
    const std::optional<Moments> moments = contracts ? moments_of(system.maps) : std::nullopt;
    if (moments && moments->roundness() >= min_roundness && is_full(system)) return system;
  }
}

}  // namespace ifsrender
