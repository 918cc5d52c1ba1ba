#include "os/output_file.hpp"
#include <fcntl.h>
#include <sys/stat.h>
#include <algorithm>
#include <cerrno>
#include <chrono>
#include <optional>
#include <utility>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/random.hpp"
#include "os/platform.hpp"
#include "os/temporary_files.hpp"

namespace ifsrender {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

// Follows symbolic links, but not those like /dev/fd/1, which stand for a file that is held open.
struct Destination {
  fs::path path;
  bool is_held_open = false;
  /// Its descriptor, if this process is the holder.
  std::optional<int> own_descriptor = {};
};

Destination follow_links(fs::path path) {
  constexpr int max_links = 40;
  std::error_code error;
  for (int links = 0; links < max_links; ++links) {
    const bool is_link = fs::is_symlink(path, error);
    if (is_link || folder_of(path) == "/dev/fd") {
      const fs::path folder = fs::canonical(folder_of(path), error);
      if (folder == "/dev/fd" || folder == format_text("/proc/{}/fd", getpid())) {
        const std::optional<double> number = to_number(path.filename().string());
        return {path, true,
                number && *number >= 0 && *number < 1e9 ? std::optional(static_cast<int>(*number))
                                                        : std::nullopt};
      }
      if (folder.string().starts_with("/proc/")) return {path, true};
    }
    if (!is_link) return {path};
    path = folder_of(path) / fs::read_symlink(path, error);
  }
  return {path, true};
}

// The regular file, old or new, that the path leads to; empty if it must be written directly.
fs::path replaceable_target(const std::string& path) {
  struct stat status {};
  if (path == "-") return {};
  if (lstat(path.c_str(), &status) != 0) return path;
  if (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode)) return {};
  const Destination destination = follow_links(path);
  return destination.is_held_open ? fs::path() : destination.path;
}

bool is_new(const std::string& path) {
  struct stat status {};
  return path != "-" && !path.empty() && lstat(path.c_str(), &status) != 0 && errno == ENOENT;
}

std::string identity_of(const struct stat& status) {
  return format_text("{:x}:{:x}/", status.st_dev, status.st_ino);
}

// Machines of a cluster share folders and process numbers, so the time goes into the name too.
fs::path temporary_name(const fs::path& target) {
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  const std::uint64_t bits =
      hash(std::hash<std::string>()(target), static_cast<std::uint64_t>(now));
  return folder_of(target) / format_text(".ifsrender-{}-{:x}.tmp", getpid(), bits);
}

}  // namespace

void require_writable(const std::string& path) {
  if (path == "-") {
    if (isatty(STDOUT_FILENO) != 0) fail("stdout is a terminal; pipe the picture or name a file");
    return;
  }
  std::error_code error;
  if (path.empty()) fail("the output's name is empty");
  if (fs::is_directory(path, error))
    fail("{}: cannot write: it is a folder; end it with / to write into it", path);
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
  return identity_of(status) + name;
}

std::string regular_file_identity(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) ? identity_of(status) : "";
}

std::string OutputChecker::add(const std::string& path, bool written) {
  const std::size_t name = path.rfind('/') + 1;
  const bool fresh = is_new(path);
  if (fresh && !folder_identity_.empty() && path.compare(0, name, folder_) == 0)
    return folder_identity_ + path.substr(name);
  const bool lacks_folder = allows_missing_folders_ && fresh && is_new(folder_of(path));
  has_missing_folders_ = has_missing_folders_ || lacks_folder;
  if (written && !lacks_folder) require_writable(path);
  std::string identity =
      lacks_folder ? fs::absolute(path).lexically_normal().string() : file_identity(path);
  if (fresh) {
    folder_ = path.substr(0, name);
    folder_identity_ = identity.substr(0, identity.rfind('/') + 1);
  }
  return identity;
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (is_new(path_)) {
    target_ = path_;
    open_temporary(false);
    if (file_) return;
  }
  require_writable(path_);
  target_ = replaceable_target(path_);
  if (!target_.empty()) {
    open_temporary(true);
  } else if (path_ == "-") {
    path_ = "stdout";
    file_ = Descriptor(dup(STDOUT_FILENO));
  } else if (const std::optional<int> held = follow_links(path_).own_descriptor) {
    // Opening it anew would start it from the top, even under the shell's >>.
    file_ = Descriptor(dup(*held));
  } else {
    file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  }
  if (!file_) fail_on_errno(path_, "cannot write");
}

OutputFile::~OutputFile() {
  if (temporary_.empty()) return;
  const SignalBlocker section;
  unlink(temporary_.c_str());
  section.unregister_temporary(temporary_);
}

// A file with no name vanishes with the process, even after a kill. Not every file system has them,
// and naming one later needs /proc.
void OutputFile::open_temporary(bool replaces) {
#if IFSRENDER_LINUX
  static const bool can_be_named = uses_linux_calls() && access("/proc/self/fd", X_OK) == 0;
  if (can_be_named) {
    file_ = Descriptor(open(folder_of(target_).c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666));
  }
#endif
  if (!file_) {
    const fs::path name = temporary_name(target_);
    const SignalBlocker section;
    file_ = Descriptor(open(name.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666));
    if (!file_) return;
    temporary_ = name;
    section.register_temporary(temporary_);
  }
  if (replaces) inherit_from_old_file();
}

// As far as this user may: only root can give a file away.
void OutputFile::inherit_from_old_file() {
  struct stat old {};
  if (stat(target_.c_str(), &old) != 0) return;
  for (const uid_t owner : {old.st_uid, static_cast<uid_t>(-1)}) {
    if (fchown(file_.get(), owner, old.st_gid) == 0) break;
  }
  fchmod(file_.get(), old.st_mode & 0777);
}

bool OutputFile::link_temporary_to(const fs::path& name) {
#if IFSRENDER_LINUX
  // This is quicker, but older kernels allow it only to root.
  if (linkat(file_.get(), "", AT_FDCWD, name.c_str(), AT_EMPTY_PATH) == 0) return true;
  if (errno == EEXIST) return false;
#endif
  const std::string self = format_text("/proc/self/fd/{}", file_.get());
  return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

// For a file that may be written but not replaced: a bind mount, or another user's in a sticky
// folder. What lies past its old end goes first, so that a full disk leaves it as it was.
bool OutputFile::copy_temporary_in_place() const {
  const Descriptor from(open(temporary_.c_str(), O_RDONLY | O_CLOEXEC));
  Descriptor to(open(target_.c_str(), O_WRONLY | O_CLOEXEC));
  if (!from || !to) return false;
  const off_t size = lseek(from.get(), 0, SEEK_END);
  const off_t old_size = lseek(to.get(), 0, SEEK_END);
  std::string chunk(1 << 16, '\0');
  const auto copy = [&](off_t start, off_t end) {
    lseek(to.get(), start, SEEK_SET);
    while (start < end) {
      const auto wanted =
          static_cast<std::size_t>(std::min(end - start, static_cast<off_t>(chunk.size())));
      const ssize_t count = pread(from.get(), chunk.data(), wanted, start);
      if (count <= 0 || !write_all(to.get(), {chunk.data(), static_cast<std::size_t>(count)}))
        return false;
      start += count;
    }
    return true;
  };
  if (!copy(old_size, size)) {
    const int cause = errno;
    if (ftruncate(to.get(), old_size) == 0) errno = cause;
    return false;
  }
  return copy(0, std::min(old_size, size)) && ftruncate(to.get(), size) == 0 && to.close();
}

void OutputFile::write(std::span<const std::uint8_t> bytes) {
  write(std::string_view(reinterpret_cast<const char*>(bytes.data()), bytes.size()));
}

void OutputFile::write(std::string_view text) {
  if (!write_all(file_.get(), text)) fail_on_errno(path_, "cannot write");
}

void OutputFile::commit() {
  const auto require = [this](bool done) {
    if (!done) fail_on_errno(path_, "cannot write");
  };
  if (target_.empty()) return require(file_.close());
  // A link cannot replace a file, but where there is none it does all that is needed.
  if (temporary_.empty() && link_temporary_to(target_)) return require(file_.close());

  const SignalBlocker section;
  if (temporary_.empty()) {
    const fs::path name = temporary_name(target_);
    require(link_temporary_to(name));
    temporary_ = name;
    section.register_temporary(temporary_);
  }
  require(file_.close());
  if (rename(temporary_.c_str(), target_.c_str()) == 0) {
    section.unregister_temporary(std::exchange(temporary_, {}));
  } else {
    require((errno == EBUSY || errno == EPERM || errno == EACCES || errno == EXDEV) &&
            copy_temporary_in_place());
  }
}

void OutputFile::commit_if_new() {
  const bool linked = temporary_.empty() ? link_temporary_to(target_)
                                         : link(temporary_.c_str(), target_.c_str()) == 0;
  // Some file systems have no hard links.
  if (!linked && errno != EEXIST) return commit();
  if (!file_.close()) fail_on_errno(path_, "cannot write");
}

void write_file(const std::string& path, std::string_view content) {
  OutputFile file(path);
  file.write(content);
  file.commit();
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) fail("{}: cannot make the folder: {}", folder.string(), error.message());
}

}  // namespace ifsrender
