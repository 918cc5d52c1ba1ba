#include "os/posix/cpu_quota.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <vector>
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "os/file.hpp"

namespace ifsrender {
namespace {

// Empty if it cannot be read.
std::string read_setting(const std::string& path) {
  const File file = File::open_to_read(path);
  std::array<char, 4096> text;
  return {text.data(), file ? file.read(text).value_or(0) : 0};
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

}  // namespace ifsrender
