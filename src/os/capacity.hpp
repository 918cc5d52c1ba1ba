// What the machine lets this process have.
#pragma once

#include <cstdint>

namespace ifsrender {

/// The cores that it may run on.
int usable_cores();

/// In bytes: the memory installed, or the limit on its address space if that is less.
std::uint64_t memory_limit();

}  // namespace ifsrender
