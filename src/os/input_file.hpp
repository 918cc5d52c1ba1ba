// Reading a whole file, within a limit.
#pragma once

#include <string>
#include <string_view>

#include "base/limits.hpp"

namespace ifsrender {

/// The most bytes that a file may have, given how it starts.
using SizeLimit = std::size_t (*)(std::string_view start);

/// `-` is standard input. An endless input is refused when it passes the limit. Errors name the
/// file.
std::string read_file(
    const std::string& path,
    SizeLimit limit_for = [](std::string_view) { return limits::text_bytes; });

}  // namespace ifsrender
