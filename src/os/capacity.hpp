// The cores and the memory that are available to this process.
#pragma once

#include <cstdint>
#include <exception>
#include <string>

namespace ifsrender {

/// In bytes: the memory installed, or the limit on its address space if that is less.
std::uint64_t memory_limit();

/// The threads to use when a user asks for so many. Zero asks for one on each usable core. There
/// may be fewer where the address space is limited.
int threads_for(int wanted);

/// A one-line message for any exception. If memory ran out, the message states the limit.
std::string describe(const std::exception& error);

}  // namespace ifsrender
