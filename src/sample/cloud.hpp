// The chaos game for small pictures by the million.
//
// A `Sampler` first works out an attractor's bounds, graph and pools, which takes longer than the
// hundred thousand points of a training picture do. A cloud needs only the maps. Its points are
// floats, so it cannot zoom.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include "model/chain.hpp"
#include "sample/density.hpp"
#include "sample/kernels.hpp"

namespace ifsrender {

/// The points of orbits, the same ones at each call. They are moved near the origin, and each axis
/// is scaled to a size of about 1. It refers to its arguments, which must outlive it.
class Cloud {
 public:
  /// The system must have an attractor.
  Cloud(const System& system, const Chain& chain, std::uint64_t seed, const Kernels& kernels);

  /// The bounding box of the first `points` points. A side of zero length is widened a little.
  Box box(std::uint64_t points) const;

  /// Receives the pixel indices of some points, and returns whether to continue.
  using PixelSink = std::function<bool(std::span<const std::uint32_t>)>;
  /// For a grid whose rows are `stride` apart. Points that miss it are dropped.
  void locate(std::uint64_t points, const Affine& to_pixels, int width, int height,
              std::size_t stride, const PixelSink& take) const;

  Plane<std::uint32_t> count(std::uint64_t points, const Affine& to_pixels, int width, int height,
                             MemoryPool* pool = nullptr) const;

 private:
  void for_each_run(std::uint64_t points, const std::function<bool(Run)>& take) const;

  const System& system_;
  const Chain& chain_;
  std::uint64_t seed_;
  const Kernels& kernels_;
  Point origin_;
  Point unit_;
  /// Empty unless each step is one random choice among a few maps.
  std::optional<CloudMaps> maps_;
};

}  // namespace ifsrender
