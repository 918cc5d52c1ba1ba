#include "os/posix/links.hpp"
#include <sys/stat.h>
#include <unistd.h>
#include <filesystem>
#include "base/file_names.hpp"
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "os/folders.hpp"

namespace ifsrender {

bool is_symbolic_link(const std::string& path) {
  std::error_code error;
  return std::filesystem::is_symlink(path, error);
}

LinkTarget follow_links(std::string path) {
  constexpr int max_links = 40;
  std::error_code error;
  for (int links = 0; links < max_links; ++links) {
    const bool is_link = is_symbolic_link(path);
    if (is_link || folder_of(path) == "/dev/fd") {
      const std::string folder = std::filesystem::canonical(folder_of(path), error);
      if (folder == "/dev/fd" || folder == format_text("/proc/{}/fd", getpid())) {
        const std::optional<double> number = to_number(file_name_of(path));
        return {path, true,
                number && *number >= 0 && *number < 1e9 ? std::optional(static_cast<int>(*number))
                                                        : std::nullopt};
      }
      if (folder.starts_with("/proc/")) return {path, true};
    }
    if (!is_link) return {path};
    path = join_path(folder_of(path), std::filesystem::read_symlink(path, error));
  }
  return {path, true};
}

std::string replaceable_target(const std::string& path) {
  struct stat status {};
  if (path == "-") return {};
  if (lstat(path.c_str(), &status) != 0) return path;
  if (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode)) return {};
  const LinkTarget target = follow_links(path);
  return target.is_held_open ? "" : target.path;
}

}  // namespace ifsrender
