// File names as text. Nothing here looks at a disk.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

/// Whether the character separates the parts of a path. On Windows, a backslash does too.
bool is_path_separator(char c);
/// The last part of the path.
std::string file_name_of(const std::string& path);
/// The path without its last part, or `.` if it has only one.
std::string folder_of(const std::string& path);
/// The path of `name` in `folder`. An absolute name stays as it is. The separator is a slash,
/// unless the folder is written with backslashes.
std::string join_path(const std::string& folder, const std::string& name);
/// The path that leads from `folder` to `path`, or an empty string if their text does not tell.
std::string relative_path(const std::string& path, const std::string& folder);
/// The extension in lower case, with its dot, or an empty string if there is none.
std::string extension_of(const std::string& path);
/// The name without its folder and its extension.
std::string stem_of(const std::string& path);
/// Replaces the characters that are special to a shell, a file system or an option parser.
std::string safe_file_name(std::string_view name);

/// Whether the whole name matches a pattern in which `*` is any text and `?` is any character.
bool matches_wildcards(std::string_view pattern, std::string_view name);

/// The path as messages give it.
inline std::string file_label(const std::string& path) { return path == "-" ? "stdin" : path; }

}  // namespace ifsrender
