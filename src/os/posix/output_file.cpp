#include "os/output_file.hpp"
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <algorithm>
#include <cerrno>
#include <optional>
#include <utility>
#include "base/file_names.hpp"
#include "base/format.hpp"
#include "os/file_identity.hpp"
#include "os/platform.hpp"
#include "os/posix/descriptor.hpp"
#include "os/posix/links.hpp"
#include "os/posix/temporary_files.hpp"

namespace ifsrender {
namespace {

// As far as this user may: only root can give a file away.
void copy_owner_and_mode(const std::string& from, const File& to) {
  struct stat old {};
  if (stat(from.c_str(), &old) != 0) return;
  for (const uid_t owner : {old.st_uid, static_cast<uid_t>(-1)}) {
    if (fchown(descriptor_of(to), owner, old.st_gid) == 0) break;
  }
  fchmod(descriptor_of(to), old.st_mode & 0777);
}

// Gives a name to a file that has none.
bool link_to(const File& file, const std::string& name) {
#if IFSRENDER_LINUX
  // This is quicker, but older kernels allow it only to root.
  if (linkat(descriptor_of(file), "", AT_FDCWD, name.c_str(), AT_EMPTY_PATH) == 0) return true;
  if (errno == EEXIST) return false;
#endif
  const std::string self = format_text("/proc/self/fd/{}", descriptor_of(file));
  return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

// For a file that may be written but not replaced: a bind mount, or another user's in a sticky
// folder. What lies past its old end goes first, so that a full disk leaves it as it was.
bool copy_in_place(const std::string& source, const std::string& target) {
  const File from = File::open_to_read(source);
  File to(open(target.c_str(), O_WRONLY | O_CLOEXEC));
  if (!from || !to) return false;
  const std::uint64_t size = from.size().value_or(0);
  const std::uint64_t old_size = to.size().value_or(0);
  std::string chunk(1 << 16, '\0');
  const auto copy = [&](std::uint64_t start, std::uint64_t end) {
    if (!from.seek(start) || !to.seek(start)) return false;
    while (start < end) {
      const auto wanted =
          static_cast<std::size_t>(std::min<std::uint64_t>(end - start, chunk.size()));
      const std::size_t count = from.read({chunk.data(), wanted}).value_or(0);
      if (count == 0 || !to.write({chunk.data(), count})) return false;
      start += count;
    }
    return true;
  };
  const auto resize = [&](std::uint64_t bytes) {
    return ftruncate(descriptor_of(to), static_cast<off_t>(bytes)) == 0;
  };
  if (!copy(old_size, size)) {
    const int cause = errno;
    if (resize(old_size)) errno = cause;
    return false;
  }
  return copy(0, std::min(old_size, size)) && resize(size) && to.close();
}

}  // namespace

void require_write_permission(const std::string& path) {
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT)
    fail_on_system_error(path, "cannot write");
  const std::string target = replaceable_target(path);
  if (!target.empty() && access(folder_of(target).c_str(), W_OK | X_OK) != 0)
    fail_on_system_error(path, "cannot write in the folder " + folder_of(target));
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (is_new_file(path_)) {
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
    file_ = File::duplicate(StandardStream::out);
  } else if (const std::optional<int> held = follow_links(path_).own_descriptor) {
    // Opening it anew would start it from the top, even under the shell's >>.
    file_ = File(dup(*held));
  } else {
    file_ = File(open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  }
  require(static_cast<bool>(file_));
}

OutputFile::~OutputFile() {
  if (temporary_.empty()) return;
  const SignalBlocker section;
  unlink(temporary_.c_str());
  section.unregister_temporary(temporary_);
}

// A file with no name vanishes with the process, even after a kill. Not every file system has them,
// and naming one later needs /proc. The headers of glibc 2.17 do not know them.
void OutputFile::open_temporary(bool replaces) {
#if IFSRENDER_LINUX && defined(O_TMPFILE)
  static const bool can_be_named = uses_linux_calls() && access("/proc/self/fd", X_OK) == 0;
  if (can_be_named)
    file_ = File(open(folder_of(target_).c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666));
#endif
  if (!file_) {
    const std::string name = temporary_name(target_);
    const SignalBlocker section;
    file_ = File(open(name.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666));
    if (!file_) return;
    temporary_ = name;
    section.register_temporary(temporary_);
  }
  if (replaces) copy_owner_and_mode(target_, file_);
}

void OutputFile::commit() {
  if (target_.empty()) return require(file_.close());
  // A link cannot replace a file, but where there is none it does all that is needed.
  if (temporary_.empty() && link_to(file_, target_)) return require(file_.close());

  const SignalBlocker section;
  if (temporary_.empty()) {
    const std::string name = temporary_name(target_);
    require(link_to(file_, name));
    temporary_ = name;
    section.register_temporary(temporary_);
  }
  require(file_.close());
  if (rename(temporary_.c_str(), target_.c_str()) == 0) {
    section.unregister_temporary(std::exchange(temporary_, {}));
  } else {
    require((errno == EBUSY || errno == EPERM || errno == EACCES || errno == EXDEV) &&
            copy_in_place(temporary_, target_));
  }
}

void OutputFile::commit_if_new() {
  const bool linked =
      temporary_.empty() ? link_to(file_, target_) : link(temporary_.c_str(), target_.c_str()) == 0;
  // Some file systems have no hard links.
  if (!linked && errno != EEXIST) return commit();
  require(file_.close());
}

}  // namespace ifsrender
