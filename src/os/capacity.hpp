// What the machine lets this process have.
#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <string>

namespace ifsrender {

/// The cores that it may run on, or fewer under a container's quota.
int usable_cores();

/// The cores' worth of time that its control groups allow, rounded up. `root` stands for `/`.
std::optional<int> cpu_quota(const std::string& root = "");

/// In bytes: the memory installed, or the limit on its address space if that is less.
std::uint64_t memory_limit();

/// The threads to use when a user asks for so many. Zero asks for one on each usable core. There
/// may be fewer where the address space is limited.
int threads_for(int wanted);

/// The one line to show for any exception. For want of memory, it states the limit.
std::string describe(const std::exception& error);

}  // namespace ifsrender
