// An open file, pipe or device. Each platform's folder has its own implementation.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace ifsrender {

enum class StandardStream { in = 0, out = 1, error = 2 };

/// Bytes pass through unchanged, except that a Windows console is given and gives UTF-8. After a
/// call has failed, `fail_on_system_error` reports why.
class File {
 public:
  /// A descriptor on POSIX systems, and a handle on Windows.
  using Native = std::intptr_t;

  explicit File(Native native = none) : native_(native) {}
  File(File&& other) noexcept : native_(std::exchange(other.native_, none)) {}
  File& operator=(File&& other) noexcept {
    std::swap(native_, other.native_);
    return *this;
  }
  ~File() { close(); }

  static File open_to_read(const std::string& path);
  /// Closing the result leaves the stream open.
  static File duplicate(StandardStream stream);

  explicit operator bool() const { return native_ != none; }
  Native native() const { return native_; }
  /// Returns nothing unless this is a regular file.
  std::optional<std::uint64_t> size() const;

  /// Waits for some bytes, and returns their number: zero at the end, and nothing after a failure.
  std::optional<std::size_t> read(std::span<char> buffer) const;
  /// False unless all of the bytes were written.
  bool write(std::string_view bytes) const;
  bool seek(std::uint64_t offset) const;
  /// False if the system reports a delayed error, as network file systems may.
  bool close();

 private:
  static constexpr Native none = -1;

  Native native_;
};

/// Throws, with the reason for the failure of this thread's last system call.
[[noreturn]] void fail_on_system_error(std::string_view path, std::string_view action);

}  // namespace ifsrender
