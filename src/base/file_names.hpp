// File names as text. Nothing here looks at a disk.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

/// In lower case, with its dot; empty if there is none.
std::string extension_of(const std::string& path);
/// The name without its folder and its extension.
std::string stem_of(const std::string& path);
/// With nothing in it that a shell, a file system or a command's options would take as special.
std::string safe_file_name(std::string_view name);

/// The path as messages give it.
inline std::string file_label(const std::string& path) { return path == "-" ? "stdin" : path; }

}  // namespace ifsrender
