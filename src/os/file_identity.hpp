// Telling whether two paths name the same file. Each platform's folder has its own implementation.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

/// A string that is equal for all paths to one file, whether or not the file exists yet. It is
/// empty for a device. For a new file it is its folder's identity, which ends with a slash, and
/// then `comparable_name` of its name.
std::string file_identity(const std::string& path);

/// The identity of a regular file, or an empty string for anything else. `-` is standard input.
std::string regular_file_identity(const std::string& path);

/// Whether the path is that of a file that does not exist yet, and not even a link has its name.
bool is_new_file(const std::string& path);

/// A string that is equal for names that the system does not tell apart. Windows ignores case.
std::string comparable_name(std::string_view name);

}  // namespace ifsrender
