#include "os/machine.hpp"
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>
#include <algorithm>
#include <thread>
#include "os/platform.hpp"
#include "os/posix/cpu_quota.hpp"

namespace ifsrender {

int usable_cores() {
#if IFSRENDER_LINUX
  cpu_set_t cores;
  if (uses_linux_calls() && sched_getaffinity(0, sizeof cores, &cores) == 0) {
    return std::min(CPU_COUNT(&cores), cpu_quota().value_or(CPU_COUNT(&cores)));
  }
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

std::uint64_t installed_memory() {
  return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) *
         static_cast<std::uint64_t>(sysconf(_SC_PAGE_SIZE));
}

std::uint64_t address_space_limit() {
  std::uint64_t least = UINT64_MAX;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) least = std::min<std::uint64_t>(least, limit.rlim_cur);
  }
  return least;
}

}  // namespace ifsrender
