#include "os/file_identity.hpp"
#include "base/file_names.hpp"
#include "base/format.hpp"
#include "os/folders.hpp"
#include "os/windows/handle.hpp"
#include "os/windows/paths.hpp"
#include "os/windows/text.hpp"

namespace ifsrender {
namespace {

// It needs no permission to read, and it opens folders too.
File open_to_examine(const std::string& path) {
  return open_file(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

// Empty unless it is a file or a folder on a disk.
std::string identity_of(const File& file) {
  BY_HANDLE_FILE_INFORMATION info{};
  if (GetFileType(handle_of(file)) != FILE_TYPE_DISK ||
      !GetFileInformationByHandle(handle_of(file), &info))
    return "";
  return format_text("{:x}:{:x}:{:x}/", info.dwVolumeSerialNumber, info.nFileIndexHigh,
                     info.nFileIndexLow);
}

}  // namespace

std::string file_identity(const std::string& path) {
  if (path == "-") return path;
  if (is_device_path(path)) return "";
  if (const File file = open_to_examine(path)) return identity_of(file);
  const std::string folder = identity_of(open_to_examine(folder_of(path)));
  return folder + comparable_name(folder.empty() ? path : file_name_of(path));
}

std::string regular_file_identity(const std::string& path) {
  if (is_device_path(path)) return "";
  return identity_of(path == "-" ? File::duplicate(StandardStream::in) : open_file(path, 0));
}

bool is_new_file(const std::string& path) {
  if (path == "-" || path.empty() || is_device_path(path) ||
      GetFileAttributesW(to_utf16(path).c_str()) != INVALID_FILE_ATTRIBUTES)
    return false;
  if (GetLastError() != ERROR_PATH_NOT_FOUND) return GetLastError() == ERROR_FILE_NOT_FOUND;
  // Windows gives this same error if a file is in the place of one of the folders.
  const std::string folder = folder_of(path);
  return folder != path && (is_new_file(folder) || kind_of(folder) == FileKind::folder);
}

std::string comparable_name(std::string_view name) {
  std::wstring wide = to_utf16(name);
  const int length = static_cast<int>(wide.size());
  LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, wide.data(), length, wide.data(), length);
  return to_utf8(wide);
}

}  // namespace ifsrender
