// File names as text. Nothing here looks at a disk.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

/// The extension in lower case, with its dot, or an empty string if there is none.
std::string extension_of(const std::string& path);
/// The name without its folder and its extension.
std::string stem_of(const std::string& path);
/// Replaces the characters that are special to a shell, a file system or an option parser.
std::string safe_file_name(std::string_view name);

/// The path as messages give it.
inline std::string file_label(const std::string& path) { return path == "-" ? "stdin" : path; }

}  // namespace ifsrender
