// Looking at folders and at what they hold. Here and everywhere else, a path is a string in UTF-8.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

namespace ifsrender {

enum class FileKind { missing, regular, folder, other };

/// The kind of file that the path leads to, through any symbolic links.
FileKind kind_of(const std::string& path);
bool is_symbolic_link(const std::string& path);
/// Whether anything has this name, even a link that leads nowhere.
bool is_name_taken(const std::string& path);
/// Returns nothing if the path does not lead to a regular file.
std::optional<std::uint64_t> regular_file_size(const std::string& path);
/// The absolute path, without any `.` or `..`. Links are not followed.
std::string absolute_path(const std::string& path);

struct FolderEntry {
  std::string name;
  /// The name, after the folder as it was given.
  std::string path;
  bool is_folder;
};

/// The entries are sorted by name. There are none if the folder cannot be read.
std::vector<FolderEntry> list_folder(const std::string& folder, std::error_code& error);
std::vector<FolderEntry> list_folder(const std::string& folder);

/// Creates the folder and its parents, if they do not exist.
void make_folder(const std::string& folder);
std::error_code remove_file(const std::string& path);

}  // namespace ifsrender
