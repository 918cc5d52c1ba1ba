// What Windows makes of a path.
#pragma once

#include <string>

namespace ifsrender {

/// Whether the path names a device or a pipe: `NUL`, `CON`, or anything under `\\.\`.
bool is_device_path(const std::string& path);

/// The path of the file that a symbolic link leads to. Any other path is returned as it is.
std::string follow_links(const std::string& path);

}  // namespace ifsrender
