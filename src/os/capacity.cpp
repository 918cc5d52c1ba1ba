#include "os/capacity.hpp"
#include <algorithm>
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "os/machine.hpp"

namespace ifsrender {

int threads_for(int wanted) {
  if (wanted == 0) wanted = std::min(usable_cores(), limits::threads);
  // Its stack, the heap that the C library reserves for it, and its own copy of a picture's counts.
  constexpr std::uint64_t bytes_each = std::uint64_t{256} << 20;
  return static_cast<int>(std::clamp<std::uint64_t>(address_space_limit() / bytes_each, 1,
                                                    static_cast<std::uint64_t>(wanted)));
}

std::uint64_t memory_limit() { return std::min(address_space_limit(), installed_memory()); }

std::string describe(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return printable(error.what());
  return format_text(
      "out of memory, whose limit here is {} MiB; use a smaller size or fewer threads",
      memory_limit() >> 20);
}

}  // namespace ifsrender
