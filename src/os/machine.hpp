// What the system says about its cores and its memory. Each platform's folder has its own
// implementation.
#pragma once

#include <cstdint>

namespace ifsrender {

/// The number of cores that the process may use, within any container's CPU quota.
int usable_cores();

/// In bytes.
std::uint64_t installed_memory();

/// The most bytes that the process may reserve, or the largest number if there is no limit.
std::uint64_t address_space_limit();

}  // namespace ifsrender
