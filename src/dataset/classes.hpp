// Finding the system that a class of pictures shows.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include "base/random.hpp"
#include "dataset/dataset_options.hpp"
#include "model/chain.hpp"
#include "sample/kernels.hpp"

namespace ifsrender {

/// A system with an attractor. Its instances change the maps, but not the weights, and so all have
/// this chain.
struct ClassSystem {
  explicit ClassSystem(System source) : system(std::move(source)), chain(system) {}

  System system;
  Chain chain;
};

/// The result depends only on the style, the seed and the number. Its coefficients have six
/// decimals.
ClassSystem find_class(DatasetStyle style, std::uint64_t seed, std::size_t number,
                       const Kernels& kernels);

/// A random candidate as FractalDB makes them: 2 to 7 maps, with all six coefficients from -1 to 1.
ClassSystem fractaldb_candidate(Random& random);

/// The share of 512 by 512 pixels that 100,000 points hit, or nothing if it is below FractalDB's
/// minimum of a fifth.
std::optional<double> fractaldb_fill(const ClassSystem& candidate, std::uint64_t seed,
                                     const Kernels& kernels);

}  // namespace ifsrender
