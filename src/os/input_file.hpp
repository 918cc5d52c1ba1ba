// Reading a whole file, within a limit.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include "base/limits.hpp"
#include "os/file.hpp"

namespace ifsrender {

/// The most bytes that a file may have, given how it starts.
using SizeLimit = std::size_t (*)(std::string_view start);

/// `-` is standard input. An endless input is refused when it passes the limit. Errors name the
/// file.
std::string read_file(
    const std::string& path,
    SizeLimit limit_for = [](std::string_view) { return limits::text_bytes; });

/// Passes all of a temporary file to `take`, from its start.
void read_in_chunks(const File& file, const std::function<void(std::string_view)>& take);

/// A regular file's size, with up to `count` bytes from each end.
struct FileEnds {
  std::uint64_t size = 0;
  std::string head;
  std::string tail;
};

/// Returns nothing if there is no such regular file. The ends are empty if the file cannot be read.
std::optional<FileEnds> read_ends(const std::string& path, std::size_t count);

}  // namespace ifsrender
