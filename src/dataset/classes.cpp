#include "dataset/classes.hpp"
#include <algorithm>
#include <cmath>
#include <span>
#include <vector>
#include "dataset/framing.hpp"
#include "generate/random_system.hpp"
#include "model/contraction.hpp"
#include "sample/cloud.hpp"

namespace ifsrender {
namespace {

// The weights become shares that add up to 1, and none is rounded away.
ClassSystem in_millionths(System system) {
  constexpr double million = 1e6;
  double sum = 0;
  for (const Map& map : system.maps) sum += map.weight;
  double left = million;
  for (Map& map : system.maps) {
    auto& [a, b, c, d, e, f] = map.transform;
    for (double* number : {&a, &b, &c, &d, &e, &f})
      *number = std::round(*number * million) / million;
    map.weight = std::max(1.0, std::round(map.weight / sum * million));
    left -= map.weight;
  }
  std::ranges::max_element(system.maps, {}, &Map::weight)->weight += left;
  for (Map& map : system.maps) map.weight /= million;
  return ClassSystem(std::move(system));
}

}  // namespace

ClassSystem fractaldb_candidate(Random& random) {
  System system;
  system.maps.resize(static_cast<std::size_t>(2 + below(6, random.bits())));
  for (Map& map : system.maps) {
    auto& [a, b, c, d, e, f] = map.transform;
    for (double* number : {&a, &b, &c, &d, &e, &f}) *number = random.signed_unit();
    map.weight = std::abs(map.transform.determinant());
  }
  return in_millionths(std::move(system));
}

std::optional<double> fractaldb_fill(const ClassSystem& candidate, std::uint64_t seed,
                                     const Kernels& kernels) {
  constexpr int side = 512;
  constexpr int border = 6;
  constexpr double min_inked = 0.2 * side * side;
  if (!clearly_contracts(candidate.system, candidate.chain)) return std::nullopt;
  const Cloud cloud(candidate.system, candidate.chain, seed, kernels);

  // New pixels are hit ever more rarely, so counting stops once the recent rate could not reach the
  // minimum.
  const auto count_inked = [&](std::uint64_t points, const Box& box) {
    constexpr double allowance_for_luck = 1.15;
    std::vector<std::uint32_t> bits(side * side / 32);
    double inked = 0;
    double left = 100'000;
    bool can_pass = true;
    cloud.locate(points, stretch_over(box, {side, side}, border), side, side, side,
                 [&](std::span<const std::uint32_t> places) {
                   std::uint32_t known = 0;
                   for (const std::uint32_t place : places) {
                     known += bits[place / 32] >> place % 32 & 1;
                     bits[place / 32] |= 1U << place % 32;
                   }
                   const auto count = static_cast<double>(places.size());
                   inked += count - known;
                   left -= count;
                   return can_pass =
                              inked + allowance_for_luck * left * (1 - known / count) >= min_inked;
                 });
    return can_pass ? inked : 0;
  };
  // More points can only widen the box, and so crowd the pixels. Most systems fail on the first
  // few.
  constexpr std::uint64_t first_few = 16'384;
  if (count_inked(first_few, cloud.box(first_few)) == 0) return std::nullopt;
  const double inked = count_inked(100'000, cloud.box(100'000));
  return inked >= min_inked ? std::optional(inked / (side * side)) : std::nullopt;
}

ClassSystem find_class(DatasetStyle style, std::uint64_t seed, std::size_t number,
                       const Kernels& kernels) {
  Random random(hash(seed_for(SeedUse::classes, seed), number));
  // The thinnest cloud that still gives good pictures when it is stretched.
  constexpr double min_roundness = 0.15;
  if (style != DatasetStyle::fractaldb) return in_millionths(random_system(random, min_roundness));
  while (true) {
    ClassSystem candidate = fractaldb_candidate(random);
    if (fractaldb_fill(candidate, random.bits(), kernels)) return candidate;
  }
}

}  // namespace ifsrender
