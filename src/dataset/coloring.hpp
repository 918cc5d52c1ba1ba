// The colours of Anderson and Farrell's training pictures.
#pragma once

#include <cstdint>
#include "base/random.hpp"
#include "image/image.hpp"
#include "sample/density.hpp"

namespace ifsrender {

/// Ink goes round the hues as it gets denser, and the rest is a terrain in other hues. Half the
/// pictures are then blurred a little.
Image color_at_random(const Plane<std::uint32_t>& counts, Random& random, MemoryPool& memory);

}  // namespace ifsrender
