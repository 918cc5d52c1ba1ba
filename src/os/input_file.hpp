// Reading a whole file, within the limits.
#pragma once

#include <string>
#include <string_view>

namespace ifsrender {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1a\n";

/// `-` is standard input. An endless input is refused when it passes the limit. Errors name the
/// file.
std::string read_file(const std::string& path);

/// The path as messages give it.
std::string file_label(const std::string& path);

}  // namespace ifsrender
