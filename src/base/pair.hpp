// Two doubles in one SIMD register, which every CPU that we build for has.
//
// Compilers do not find this packing by themselves. Each lane is rounded just as a lone double is.
#pragma once

namespace ifsrender {

using Pair = double __attribute__((vector_size(16)));

// Lane by lane, as `std::min` and `std::max` are.
inline Pair lesser(Pair p, Pair q) { return q < p ? q : p; }
inline Pair greater(Pair p, Pair q) { return p < q ? q : p; }

}  // namespace ifsrender
