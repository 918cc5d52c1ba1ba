#include "generate/mutation.hpp"
#include <algorithm>
#include <cmath>
#include <numbers>
#include "base/portable_math.hpp"
#include "base/random.hpp"
#include "ifsrender/error.hpp"

namespace ifsrender {

namespace {

// From -1 to 1, but never near zero, so that every change shows.
double random_away_from_zero(Random& random) {
  const double value = random.signed_unit();
  return std::copysign(0.3, value) + 0.7 * value;
}

// Each copy turns, grows and leans about its own image of `root`, as a leaflet does about the place
// where it joins the stem. So what was joined stays nearly so.
Map mutated(Map map, Point root, double size, double amount, Random& random) {
  const Affine old = map.transform;
  const double stretch = old.stretch();
  // A map that barely shrinks is repeated many times, which multiplies any change. A flat map is a
  // stem, which the rest must go on meeting.
  const bool is_flat = std::abs(old.determinant()) < 0.01 * stretch * stretch;
  const double change =
      amount * (is_flat ? 0.3 : std::clamp(3 * (1 - stretch) / stretch, 0.15, 2.5));
  const double degrees = change * random_away_from_zero(random) * 180 / std::numbers::pi;
  const double wider = portable::exp(0.5 * change * random_away_from_zero(random));
  const double taller = portable::exp(0.5 * change * random_away_from_zero(random));
  const double lean = 0.4 * change * random.signed_unit();
  Affine linear = Affine::similarity(1, degrees, {}) * Affine{old.a, old.b, old.c, old.d} *
                  Affine{wider, lean, 0, taller};
  const double max_stretch = std::max(stretch, (1 + 2 * stretch) / 3);
  if (const double cut = max_stretch / linear.stretch(); cut < 1)
    linear = linear * Affine{cut, 0, 0, cut};

  const double wander = is_flat ? 0 : 0.1 * amount * size * std::max(1 - stretch, 0.05);
  const Point offset =
      old(root) - linear(root) + wander * Point{random.signed_unit(), random.signed_unit()};
  map.transform = {linear.a, linear.b, linear.c, linear.d, offset.x, offset.y};
  if (!is_flat && stretch > 0) map.weight *= std::abs(linear.determinant() / old.determinant());
  return map;
}

}  // namespace

System mutant_of(const Attractor& attractor, double amount, std::uint64_t seed) {
  const System& parent = attractor.system;
  const Point root =
      parent.maps.front().transform.attracting_point().value_or(attractor.bounds.members.back());
  const double size = attractor.bounds.box.size() / std::max(parent.final.stretch(), 1e-100);
  Random random(seed);
  // Only a system that contracts just on average can lose its attractor. It then changes less.
  for (int attempt = 0; attempt < 32; ++attempt, amount *= 0.8) {
    System mutant = parent;
    for (std::size_t i = 0; i < mutant.maps.size(); ++i)
      mutant.maps[i] = parent.own_number(i) == i
                           ? mutated(parent.maps[i], root, size, amount, random)
                           : mutant.maps[parent.own_number(i)];
    try {
      return attractor.contraction.every_map ? mutant : Attractor(std::move(mutant)).system;
    } catch (const Error&) {
      continue;
    }
  }
  return parent;
}

}  // namespace ifsrender
