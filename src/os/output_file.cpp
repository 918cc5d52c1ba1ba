#include "os/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <cerrno>
#include <chrono>

#include "base/random.hpp"
#include "os/platform.hpp"

namespace ifsrender {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

// The regular file, old or new, that the path leads to; empty if it must be written directly.
fs::path replaceable_target(const std::string& path) {
  constexpr int most_links = 40;
  struct stat status {};
  if (path == "-" || (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode))) return {};
  fs::path target = path;
  std::error_code error;
  for (int links = 0; fs::is_symlink(target, error); ++links) {
    // /dev/stdout and its like lead to a file that someone else holds open.
    const bool held = fs::canonical(folder_of(target), error).string().starts_with("/proc/");
    if (held || links == most_links) return {};
    target = folder_of(target) / fs::read_symlink(target, error);
  }
  return target;
}

// Machines of a cluster share folders and process numbers, so the time goes into the name too.
fs::path draft_name(const fs::path& target) {
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  const std::uint64_t bits =
      hash(std::hash<std::string>()(target), static_cast<std::uint64_t>(now));
  return folder_of(target) / fmt::format(".ifsrender-{}-{:x}.tmp", getpid(), bits);
}

}  // namespace

void require_writable(const std::string& path) {
  if (path == "-") {
    if (isatty(STDOUT_FILENO) != 0) fail("stdout is a terminal; pipe the picture or name a file");
    return;
  }
  std::error_code error;
  if (path.empty()) fail("the output's name is empty");
  if (fs::is_directory(path, error)) fail("{}: cannot write: it is a folder", path);
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) fail_on_errno(path, "cannot write");
  const fs::path target = replaceable_target(path);
  if (!target.empty() && access(folder_of(target).c_str(), W_OK | X_OK) != 0) {
    fail_on_errno(path, "cannot write in the folder " + folder_of(target).string());
  }
}

std::string file_identity(const std::string& path) {
  if (path == "-") return path;
  struct stat status {};
  std::string name;
  if (stat(path.c_str(), &status) != 0) {
    const fs::path target = replaceable_target(path);
    if (stat(folder_of(target).c_str(), &status) != 0) return path;
    name = target.filename();
  } else if (S_ISCHR(status.st_mode)) {
    return {};
  }
  return fmt::format("{:x}:{:x}/{}", status.st_dev, status.st_ino, name);
}

OutputFile::OutputFile(std::string path)
    : path_(std::move(path)), target_(replaceable_target(path_)) {
  require_writable(path_);
  if (!target_.empty()) {
    open_draft();
  } else if (path_ == "-") {
    path_ = "stdout";
    file_ = Descriptor(dup(STDOUT_FILENO));
  } else {
    file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));
  }
  if (!file_) fail_on_errno(path_, "cannot write");
}

OutputFile::~OutputFile() {
  if (!draft_.empty()) unlink(draft_.c_str());
}

// A file with no name vanishes with the process, even after a kill. Not every file system has them,
// and naming one later needs /proc.
void OutputFile::open_draft() {
#if IFSRENDER_LINUX
  if (uses_linux_calls() && access("/proc/self/fd", X_OK) == 0) {
    file_ = Descriptor(open(folder_of(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
  }
#endif
  if (!file_) {
    const fs::path name = draft_name(target_);
    file_ = Descriptor(open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666));
    if (!file_) return;
    draft_ = name;
  }
  struct stat old {};
  if (stat(target_.c_str(), &old) == 0) fchmod(file_.get(), old.st_mode & 0777);
}

void OutputFile::name_draft() {
  const fs::path name = draft_name(target_);
  const std::string self = fmt::format("/proc/self/fd/{}", file_.get());
  if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) {
    fail_on_errno(path_, "cannot write");
  }
  draft_ = name;
}

void OutputFile::write(std::span<const std::uint8_t> bytes) {
  write(std::string_view(reinterpret_cast<const char*>(bytes.data()), bytes.size()));
}

void OutputFile::write(std::string_view text) {
  if (!write_all(file_.get(), text)) fail_on_errno(path_, "cannot write");
}

void OutputFile::commit() {
  if (!target_.empty() && draft_.empty()) name_draft();
  if (!file_.close() || (!target_.empty() && rename(draft_.c_str(), target_.c_str()) != 0)) {
    fail_on_errno(path_, "cannot write");
  }
  draft_.clear();
}

}  // namespace ifsrender
