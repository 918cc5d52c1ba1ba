#include "os/folders.hpp"
#include <algorithm>
#include <filesystem>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/utf8_path.hpp"

namespace ifsrender {

namespace fs = std::filesystem;

FileKind kind_of(const std::string& path) {
  std::error_code error;
  const fs::file_status status = fs::status(to_path(path), error);
  if (!fs::exists(status)) return FileKind::missing;
  if (fs::is_directory(status)) return FileKind::folder;
  return fs::is_regular_file(status) ? FileKind::regular : FileKind::other;
}

bool is_name_taken(const std::string& path) {
  std::error_code error;
  return fs::exists(fs::symlink_status(to_path(path), error));
}

std::optional<std::uint64_t> regular_file_size(const std::string& path) {
  std::error_code error;
  const std::uint64_t size = fs::file_size(to_path(path), error);
  return error ? std::nullopt : std::optional(size);
}

std::string absolute_path(const std::string& path) {
  std::error_code error;
  return from_path(fs::absolute(to_path(path), error).lexically_normal());
}

std::vector<FolderEntry> list_folder(const std::string& folder, std::error_code& error) {
  std::vector<FolderEntry> entries;
  for (const fs::directory_entry& entry : fs::directory_iterator(to_path(folder), error)) {
    const std::string name = from_path(entry.path().filename());
    std::error_code ignored;
    entries.push_back({name, join_path(folder, name), entry.is_directory(ignored)});
  }
  std::ranges::sort(entries, {}, &FolderEntry::name);
  return entries;
}

std::vector<FolderEntry> list_folder(const std::string& folder) {
  std::error_code ignored;
  return list_folder(folder, ignored);
}

void make_folder(const std::string& folder) {
  std::error_code error;
  fs::create_directories(to_path(folder), error);
  if (error) fail("{}: cannot make the folder: {}", folder, error.message());
}

std::error_code remove_file(const std::string& path) {
  std::error_code error;
  fs::remove(to_path(path), error);
  return error;
}

}  // namespace ifsrender
