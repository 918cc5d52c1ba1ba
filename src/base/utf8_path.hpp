// Converting between our paths, which are UTF-8, and those of std::filesystem. On Windows, its own
// conversions of a plain string assume another encoding.
#pragma once

#include <filesystem>
#include <string>

namespace ifsrender {

inline std::filesystem::path to_path(const std::string& text) {
  return std::u8string(text.begin(), text.end());
}

inline std::string from_path(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

}  // namespace ifsrender
