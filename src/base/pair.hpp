// Two doubles in one SIMD register, which every CPU that we build for has.
//
// Compilers do not find this packing by themselves. Each lane is rounded just as a lone double is.
#pragma once

#include <algorithm>
#include <cstdint>

namespace ifsrender {

#ifdef __EMSCRIPTEN__

// Clang 14 sometimes makes wrong WebAssembly from vectors of two doubles, so here they are apart.
struct Pair {
  double first;
  double second;

  double operator[](int lane) const { return lane == 0 ? first : second; }
  friend Pair operator+(Pair p, Pair q) { return {p.first + q.first, p.second + q.second}; }
  friend Pair operator-(Pair p, Pair q) { return {p.first - q.first, p.second - q.second}; }
  friend Pair operator*(Pair p, Pair q) { return {p.first * q.first, p.second * q.second}; }
  friend Pair operator*(double k, Pair p) { return Pair{k, k} * p; }
  friend Pair operator*(Pair p, double k) { return p * Pair{k, k}; }
};

inline Pair lesser(Pair p, Pair q) { return {std::min(p[0], q[0]), std::min(p[1], q[1])}; }
inline Pair greater(Pair p, Pair q) { return {std::max(p[0], q[0]), std::max(p[1], q[1])}; }

inline std::int64_t mask_if_between(Pair low, Pair p, Pair high) {
  return low[0] <= p[0] && p[0] <= high[0] && low[1] <= p[1] && p[1] <= high[1] ? -1 : 0;
}

#else

using Pair = double __attribute__((vector_size(16)));

// Lane by lane, as `std::min` and `std::max` are.
inline Pair lesser(Pair p, Pair q) { return q < p ? q : p; }
inline Pair greater(Pair p, Pair q) { return p < q ? q : p; }

/// All ones if both lanes are in their ranges, and otherwise zero.
inline std::int64_t mask_if_between(Pair low, Pair p, Pair high) {
  const auto inside = (low <= p) & (p <= high);
  return inside[0] & inside[1];
}

#endif

}  // namespace ifsrender
