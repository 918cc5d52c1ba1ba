#include "os/capacity.hpp"
#include <fcntl.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <thread>
#include <vector>
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "os/descriptor.hpp"
#include "os/platform.hpp"

namespace ifsrender {

namespace {

// Empty if it cannot be read.
std::string read_setting(const std::string& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::array<char, 4096> text;
  const ssize_t count = file ? read(file.get(), text.data(), text.size()) : 0;
  return {text.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
}

// Version 2 has "quota period" in one file, and version 1 a file for each.
std::optional<double> quota_of_group(const std::string& folder, bool version_2) {
  const std::string text = version_2 ? read_setting(folder + "/cpu.max")
                                     : read_setting(folder + "/cpu.cfs_quota_us") +
                                           read_setting(folder + "/cpu.cfs_period_us");
  const std::vector<std::string_view> words = tokens(text, " \n");
  if (words.size() != 2) return std::nullopt;
  const double quota = to_number(words[0]).value_or(0);
  const double period = to_number(words[1]).value_or(0);
  return quota > 0 && period > 0 ? std::optional(quota / period) : std::nullopt;
}

std::uint64_t address_space_limit() {
  std::uint64_t least = UINT64_MAX;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) least = std::min<std::uint64_t>(least, limit.rlim_cur);
  }
  return least;
}

}  // namespace

std::optional<int> cpu_quota(const std::string& root) {
  constexpr double none = 1e6;
  double least = none;
  const std::string groups = read_setting(root + "/proc/self/cgroup");
  for (const std::string_view line : tokens(groups, "\n")) {
    const std::vector<std::string_view> fields = split(line, ":");
    if (fields.size() < 3) continue;
    const bool version_2 = fields[1].empty();
    if (!version_2 && !is_one_of("cpu", split(fields[1], ","))) continue;
    // Any group above ours may hold the quota, and a container often sees only the top one.
    std::string group(fields[2].data(), line.data() + line.size());
    const std::string mount = root + (version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu");
    if (group == "/") group.clear();
    while (true) {
      least = std::min(least, quota_of_group(mount + group, version_2).value_or(none));
      if (group.find('/') == std::string::npos) break;
      group.erase(group.rfind('/'));
    }
  }
  return least < none ? std::optional(static_cast<int>(std::ceil(least))) : std::nullopt;
}

int usable_cores() {
#if IFSRENDER_LINUX
  cpu_set_t cores;
  if (uses_linux_calls() && sched_getaffinity(0, sizeof cores, &cores) == 0) {
    return std::min(CPU_COUNT(&cores), cpu_quota().value_or(CPU_COUNT(&cores)));
  }
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

int threads_for(int wanted) {
  if (wanted == 0) wanted = std::min(usable_cores(), limits::threads);
  // Its stack, the heap that the C library reserves for it, and its own copy of a picture's counts.
  constexpr std::uint64_t bytes_each = std::uint64_t{256} << 20;
  return static_cast<int>(std::clamp<std::uint64_t>(address_space_limit() / bytes_each, 1,
                                                    static_cast<std::uint64_t>(wanted)));
}

std::uint64_t memory_limit() {
  const auto pages = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES));
  return std::min(address_space_limit(),
                  pages * static_cast<std::uint64_t>(sysconf(_SC_PAGE_SIZE)));
}

std::string describe(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return printable(error.what());
  return format_text(
      "out of memory, whose limit here is {} MiB; use a smaller size or fewer threads",
      memory_limit() >> 20);
}

}  // namespace ifsrender
