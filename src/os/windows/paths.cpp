#include "os/windows/paths.hpp"
#include <array>
#include "os/folders.hpp"
#include "os/windows/handle.hpp"
#include "os/windows/text.hpp"

namespace ifsrender {

// MinGW's std::filesystem does not see links.
bool is_symbolic_link(const std::string& path) {
  const File file =
      open_file(path, 0, OPEN_EXISTING, FILE_FLAG_OPEN_REPARSE_POINT | FILE_FLAG_BACKUP_SEMANTICS);
  FILE_ATTRIBUTE_TAG_INFO info{};
  // Other kinds of reparse point, such as OneDrive's, are ordinary files.
  return GetFileInformationByHandleEx(handle_of(file), FileAttributeTagInfo, &info, sizeof info) &&
         (info.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
         IsReparseTagNameSurrogate(info.ReparseTag);
}

bool is_device_path(const std::string& path) {
  std::array<wchar_t, MAX_PATH> full{};
  GetFullPathNameW(to_utf16(path).c_str(), full.size(), full.data(), nullptr);
  return std::wstring_view(full.data()).starts_with(LR"(\\.\)");
}

std::string follow_links(const std::string& path) {
  if (!is_symbolic_link(path)) return path;
  const File file = open_file(path, 0);
  std::wstring target(UNICODE_STRING_MAX_CHARS, L'\0');
  target.resize(
      GetFinalPathNameByHandleW(handle_of(file), target.data(), UNICODE_STRING_MAX_CHARS, 0));
  return target.empty() ? path : to_utf8(target);
}

}  // namespace ifsrender
