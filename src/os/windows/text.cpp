#include "os/windows/text.hpp"
#include <windows.h>

namespace ifsrender {

std::wstring to_utf16(std::string_view text) {
  // Each byte gives at most one unit.
  std::wstring wide(text.size(), L'\0');
  const int count = MultiByteToWideChar(CP_UTF8, 0, text.data(), static_cast<int>(text.size()),
                                        wide.data(), static_cast<int>(wide.size()));
  wide.resize(static_cast<std::size_t>(count));
  return wide;
}

std::string to_utf8(std::wstring_view text) {
  // Each unit gives at most three bytes.
  std::string bytes(3 * text.size(), '\0');
  const int count =
      WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), bytes.data(),
                          static_cast<int>(bytes.size()), nullptr, nullptr);
  bytes.resize(static_cast<std::size_t>(count));
  return bytes;
}

}  // namespace ifsrender
