#include "os/file.hpp"
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#include <cerrno>
#include <system_error>
#include "base/fail.hpp"
#include "os/posix/descriptor.hpp"

namespace ifsrender {
namespace {

// Whether to repeat a read or a write that has failed. A descriptor that someone else made
// non-blocking is waited for, until it has these poll `events`.
bool can_retry(int descriptor, short events) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd wanted = {descriptor, events, 0};
  return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

}  // namespace

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && !can_retry(descriptor, POLLOUT)) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

File File::open_to_read(const std::string& path) {
  return File(open(path.c_str(), O_RDONLY | O_CLOEXEC));
}

File File::duplicate(StandardStream stream) { return File(dup(static_cast<int>(stream))); }

std::optional<std::uint64_t> File::size() const {
  struct stat status {};
  if (fstat(descriptor_of(*this), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return static_cast<std::uint64_t>(status.st_size);
}

std::optional<std::size_t> File::read(std::span<char> buffer) const {
  do {
    const ssize_t count = ::read(descriptor_of(*this), buffer.data(), buffer.size());
    if (count >= 0) return static_cast<std::size_t>(count);
  } while (can_retry(descriptor_of(*this), POLLIN));
  return std::nullopt;
}

bool File::write(std::string_view bytes) const { return write_all(descriptor_of(*this), bytes); }

bool File::seek(std::uint64_t offset) const {
  return lseek(descriptor_of(*this), static_cast<off_t>(offset), SEEK_SET) >= 0;
}

bool File::close() {
  return native_ == none || ::close(static_cast<int>(std::exchange(native_, none))) == 0;
}

void fail_on_system_error(std::string_view path, std::string_view action) {
  const int code = errno;
  throw AdvisedError(format_text("{}: {}: {}", path, action, std::generic_category().message(code)),
                     {}, code == ENOENT);
}

}  // namespace ifsrender
