#include "os/file_identity.hpp"
#include <sys/stat.h>
#include <unistd.h>
#include <cerrno>
#include "base/file_names.hpp"
#include "base/format.hpp"
#include "os/posix/links.hpp"

namespace ifsrender {
namespace {

std::string identity_of(const struct stat& status) {
  return format_text("{:x}:{:x}/", status.st_dev, status.st_ino);
}

}  // namespace

std::string file_identity(const std::string& path) {
  if (path == "-") return path;
  struct stat status {};
  if (stat(path.c_str(), &status) == 0) return S_ISCHR(status.st_mode) ? "" : identity_of(status);
  const std::string target = replaceable_target(path);
  if (stat(folder_of(target).c_str(), &status) != 0) return path;
  return identity_of(status) + file_name_of(target);
}

std::string regular_file_identity(const std::string& path) {
  struct stat status {};
  const int result = path == "-" ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status);
  return result == 0 && S_ISREG(status.st_mode) ? identity_of(status) : "";
}

bool is_new_file(const std::string& path) {
  struct stat status {};
  return path != "-" && !path.empty() && lstat(path.c_str(), &status) != 0 && errno == ENOENT;
}

std::string comparable_name(std::string_view name) { return std::string(name); }

}  // namespace ifsrender
