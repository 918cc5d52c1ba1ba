// Two doubles in one SIMD register, which every CPU that we build for has.
//
// Compilers do not find this packing by themselves in loops that carry a value from step to step.
// Each lane is rounded just as a lone double is.
#pragma once

#include "model/geometry.hpp"

namespace ifsrender {

using Pair = double __attribute__((vector_size(16)));

inline Pair packed(Point p) { return Pair{p.x, p.y}; }
inline Point unpacked(Pair p) { return {p[0], p[1]}; }

/// An `Affine` by columns.
struct PackedAffine {
  explicit PackedAffine(const Affine& m) : first{m.a, m.c}, second{m.b, m.d}, offset{m.e, m.f} {}

  Pair linear(Pair p) const { return first * p[0] + second * p[1]; }
  Pair operator()(Pair p) const { return linear(p) + offset; }

  Pair first;
  Pair second;
  Pair offset;
};

}  // namespace ifsrender
