#include "os/input_file.hpp"
#include <algorithm>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "os/file.hpp"
#include "os/folders.hpp"

namespace ifsrender {

std::string read_file(const std::string& path, SizeLimit limit_for) {
  constexpr std::size_t chunk = 1 << 16;
  const File file = path == "-" ? File::duplicate(StandardStream::in) : File::open_to_read(path);
  if (!file) fail_on_system_error(file_label(path), "cannot read");
  std::string bytes;
  const auto read_more = [&](std::size_t wanted) {
    const std::size_t start = bytes.size();
    bytes.resize(start + wanted);
    const std::optional<std::size_t> count = file.read({&bytes[start], wanted});
    if (!count) fail_on_system_error(file_label(path), "cannot read");
    bytes.resize(start + *count);
    return *count;
  };

  // A small file takes one read, which comes back a byte short and so shows the end too.
  const std::uint64_t size = file.size().value_or(0);
  if (size > 0 && size < chunk && read_more(static_cast<std::size_t>(size) + 1) == size)
    return bytes;
  while (read_more(chunk) > 0) {
    const std::size_t limit = limit_for(bytes);
    if (std::max<std::uint64_t>(bytes.size(), size) > limit)
      fail("{}: the file is past the limit of {} MiB", file_label(path), limit >> 20);
    // Growing by steps would copy an endless input over and over.
    if (bytes.size() > 16 * chunk)
      bytes.reserve(std::max(bytes.capacity(), limits::text_bytes + chunk));
  }
  return bytes;
}

void read_in_chunks(const File& file, const std::function<void(std::string_view)>& take) {
  std::string chunk(1 << 16, '\0');
  std::optional<std::size_t> count = file.seek(0) ? file.read(chunk) : std::nullopt;
  for (; count.value_or(0) > 0; count = file.read(chunk)) take({chunk.data(), *count});
  if (!count) fail_on_system_error("a temporary file", "cannot be read");
}

std::optional<FileEnds> read_ends(const std::string& path, std::size_t count) {
  const std::optional<std::uint64_t> size = regular_file_size(path);
  if (!size) return std::nullopt;
  const File file = File::open_to_read(path);
  const auto length = static_cast<std::size_t>(std::min<std::uint64_t>(*size, count));
  const auto read_at = [&](std::uint64_t offset) {
    std::string bytes(length, '\0');
    bytes.resize(file.seek(offset) ? file.read(bytes).value_or(0) : 0);
    return bytes;
  };
  return FileEnds{*size, read_at(0), read_at(*size - length)};
}

}  // namespace ifsrender
