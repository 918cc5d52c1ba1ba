// The limit that a Linux container sets on CPU time.
#pragma once

#include <optional>
#include <string>

namespace ifsrender {

/// The CPU quota of the process's control groups, in cores, rounded up. Tests pass a `root` to use
/// in place of `/`.
std::optional<int> cpu_quota(const std::string& root = "");

}  // namespace ifsrender
