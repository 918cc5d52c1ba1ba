// A random landscape, for the background of a training picture.
#pragma once

#include "base/random.hpp"
#include "options/options.hpp"
#include "os/memory.hpp"

namespace ifsrender {

/// A height for each pixel, row by row, by Fournier, Fussell and Carpenter's diamond-square method.
/// The four corners are from 0 to 1, and each level of finer detail adds less noise than the last.
Buffer<float> random_terrain(Size size, Random& random, MemoryPool& memory);

}  // namespace ifsrender
