// One picture of a class, in each style. docs/datasets.md describes them and credits their authors.
#pragma once

#include <cstdint>
#include "dataset/classes.hpp"
#include "image/image.hpp"

namespace ifsrender {

struct Instance {
  const ClassSystem& of;
  /// Selects one of FractalDB's weightings and flips, which are used in rotation.
  std::uint64_t turn;
  /// The source of all other random choices.
  std::uint64_t seed;
};

/// RGB in the style `color`, and otherwise grey. The image's memory is from the pool.
Image draw_instance(const Instance& instance, const DatasetOptions& options, const Kernels& kernels,
                    MemoryPool& memory);

}  // namespace ifsrender
