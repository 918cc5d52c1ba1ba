#include "os/input_file.hpp"
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <algorithm>
#include <cerrno>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "os/descriptor.hpp"

namespace ifsrender {

std::string read_file(const std::string& path, SizeLimit limit_for) {
  constexpr std::size_t chunk = 1 << 16;
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file || fstat(file.get(), &status) != 0) fail_on_errno(file_label(path), "cannot read");

  std::string bytes;
  // A small file takes one read, which comes back a byte short and so shows the end too.
  if (S_ISREG(status.st_mode) && status.st_size > 0 && status.st_size < static_cast<off_t>(chunk)) {
    bytes.resize(static_cast<std::size_t>(status.st_size) + 1);
    const ssize_t count = read(file.get(), bytes.data(), bytes.size());
    bytes.resize(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    if (count == status.st_size) return bytes;
  }
  while (true) {
    const std::size_t size = bytes.size();
    // Growing by steps would copy an endless input over and over.
    if (size > 16 * chunk) bytes.reserve(std::max(bytes.capacity(), limits::text_bytes + chunk));
    bytes.resize(size + chunk);
    const ssize_t count = read(file.get(), &bytes[size], chunk);
    if (count < 0 && !can_retry(file.get(), POLLIN)) fail_on_errno(file_label(path), "cannot read");
    bytes.resize(size + static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    if (count == 0) return bytes;
    const std::size_t limit = limit_for(bytes);
    if (std::max(bytes.size(), static_cast<std::size_t>(status.st_size)) > limit) {
      fail("{}: the file is past the limit of {} MiB", file_label(path), limit >> 20);
    }
  }
}

std::optional<FileEnds> read_ends(const std::string& path, std::size_t count) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  const off_t length = std::min(status.st_size, static_cast<off_t>(count));
  const auto read_at = [&](off_t offset) {
    std::string bytes(static_cast<std::size_t>(length), '\0');
    bytes.resize(static_cast<std::size_t>(
        std::max<ssize_t>(pread(file.get(), bytes.data(), bytes.size(), offset), 0)));
    return bytes;
  };
  return FileEnds{static_cast<std::uint64_t>(status.st_size), read_at(0),
                  read_at(status.st_size - length)};
}

}  // namespace ifsrender
