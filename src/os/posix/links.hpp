// Following symbolic links to the file that is to be written.
#pragma once

#include <optional>
#include <string>

namespace ifsrender {

struct LinkTarget {
  std::string path;
  /// Links such as /dev/fd/1 stand for a file that a process holds open, and are not followed.
  bool is_held_open = false;
  /// Its descriptor, if this process is the holder.
  std::optional<int> own_descriptor = {};
};

LinkTarget follow_links(std::string path);

/// The regular file, old or new, that the path leads to; empty if it must be written directly.
std::string replaceable_target(const std::string& path);

}  // namespace ifsrender
