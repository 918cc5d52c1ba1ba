#include "generate/pairing.hpp"
#include <algorithm>
#include <cmath>

namespace ifsrender {

namespace {

// How far the points of one copy must move to become the other's, in the mean square.
double unlikeness(const Affine& one, const Affine& other, Point center, double size) {
  const auto squared = [](Point p) { return p.x * p.x + p.y * p.y; };
  const double turn =
      squared({one.a - other.a, one.c - other.c}) + squared({one.b - other.b, one.d - other.d});
  // To become its mirror image, a map must pass through a flat one.
  const double flip = one.determinant() * other.determinant() < 0
                          ? std::min(std::abs(one.determinant()), std::abs(other.determinant()))
                          : 0;
  return squared(1 / size * (one(center) - other(center))) + turn / 8 + flip;
}

}  // namespace

std::vector<MapPair> pair_by_likeness(std::span<const Map> first, std::span<const Map> second,
                                      Point center, double size) {
  if (first.size() < second.size()) {
    std::vector<MapPair> pairs = pair_by_likeness(second, first, center, size);
    for (auto& [one, other] : pairs) std::swap(one, other);
    return pairs;
  }
  // Each map of the shorter list gets an equal share of partners. Swaps then improve on that.
  std::vector<MapPair> pairs(first.size());
  for (std::size_t i = 0; i < pairs.size(); ++i) pairs[i] = {i, i % second.size()};
  const auto cost = [&](std::size_t i, std::size_t j) {
    return unlikeness(first[i].transform, second[j].transform, center, size);
  };
  constexpr int max_rounds = 16;
  bool has_improved = true;
  for (int round = 0; round < max_rounds && std::exchange(has_improved, false); ++round) {
    for (auto& [i, own] : pairs) {
      for (auto& [k, other] : pairs) {
        if (cost(i, other) + cost(k, own) >= cost(i, own) + cost(k, other) - 1e-12) continue;
        std::swap(own, other);
        has_improved = true;
      }
    }
  }
  return pairs;
}

}  // namespace ifsrender
