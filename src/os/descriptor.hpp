// Owning a POSIX file descriptor.
#pragma once

#include <poll.h>
#include <unistd.h>
#include <cerrno>
#include <string_view>
#include <system_error>
#include <utility>
#include "base/fail.hpp"

namespace ifsrender {

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  explicit operator bool() const { return number_ >= 0; }
  int get() const { return number_; }
  /// False if the system reports a delayed error, as network file systems may.
  bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

[[noreturn]] inline void fail_on_errno(std::string_view path, std::string_view action) {
  fail("{}: {}: {}", path, action, std::generic_category().message(errno));
}

/// After a read or a write has failed: whether to try it again. A descriptor that someone else made
/// non-blocking is waited for, until it has these poll `events`.
inline bool can_retry(int descriptor, short events) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd wanted = {descriptor, events, 0};
  return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

/// False, with the cause in errno, if not all of the bytes could be written.
inline bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && !can_retry(descriptor, POLLOUT)) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

}  // namespace ifsrender
