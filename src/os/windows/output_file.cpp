#include "os/output_file.hpp"
#include <utility>
#include <vector>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "os/file_identity.hpp"
#include "os/windows/handle.hpp"
#include "os/windows/interruption.hpp"
#include "os/windows/paths.hpp"
#include "os/windows/text.hpp"

namespace ifsrender {
namespace {

// While it is marked, the file vanishes when it is closed, even if the process is killed.
bool mark_for_deletion(const File& file, bool is_marked) {
  FILE_DISPOSITION_INFO info = {is_marked};
  return SetFileInformationByHandle(handle_of(file), FileDispositionInfo, &info, sizeof info);
}

// The file's security descriptor, or nothing if it cannot be read.
std::vector<char> permissions_of(const std::string& path) {
  const std::wstring name = to_utf16(path);
  DWORD size = 0;
  GetFileSecurityW(name.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
  std::vector<char> permissions(size);
  if (!GetFileSecurityW(name.c_str(), DACL_SECURITY_INFORMATION, permissions.data(), size, &size))
    return {};
  return permissions;
}

// Virus scanners and indexers briefly hold new files open, so a refusal may not be final.
bool move_file(const std::string& from, const std::string& to, DWORD flags) {
  for (DWORD milliseconds = 1;; milliseconds *= 2) {
    if (MoveFileExW(to_utf16(from).c_str(), to_utf16(to).c_str(), flags)) return true;
    const bool is_busy =
        GetLastError() == ERROR_SHARING_VIOLATION || GetLastError() == ERROR_ACCESS_DENIED;
    if (!is_busy || milliseconds > 500) return false;
    Sleep(milliseconds);
  }
}

// Closes the temporary file, and either renames it or deletes it.
bool rename_temporary(File& file, const std::string& from, const std::string& to, DWORD flags) {
  const auto delay = delay_interruption();
  if (mark_for_deletion(file, false) && file.close() && move_file(from, to, flags)) return true;
  const DWORD cause = GetLastError();
  DeleteFileW(to_utf16(from).c_str());
  SetLastError(cause);
  return false;
}

}  // namespace

void require_write_permission(const std::string& path) {
  if (is_device_path(path)) {
    // Before Windows 11, a name such as nul.png means the device too.
    if (extension_of(path).empty()) return;
    fail("{}: cannot write: Windows reserves this name for a device", path);
  }
  // A colon would start the name of a hidden stream inside another file.
  if (file_name_of(path).find(':') != std::string::npos)
    fail("{}: cannot write: Windows does not allow a colon in a file's name", path);
  if (!is_new_file(path) && !open_file(path, FILE_WRITE_DATA))
    fail_on_system_error(path, "cannot write");
  const std::string folder = folder_of(follow_links(path));
  const std::string action = "cannot write in the folder " + folder;
  // Another thread or process may be making the folder, and still have it open.
  if (!open_file(folder, FILE_ADD_FILE, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS) &&
      GetLastError() != ERROR_SHARING_VIOLATION)
    fail_on_system_error(path, action);
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  require_writable(path_);
  if (path_ == "-") {
    path_ = "stdout";
    file_ = File::duplicate(StandardStream::out);
  } else if (file_identity(path_).empty()) {
    file_ = open_file(path_, GENERIC_WRITE);
  } else {
    target_ = follow_links(path_);
    open_temporary(!is_new_file(target_));
  }
  require(static_cast<bool>(file_));
}

OutputFile::~OutputFile() = default;

void OutputFile::open_temporary(bool replaces) {
  std::vector<char> permissions = replaces ? permissions_of(target_) : std::vector<char>();
  SECURITY_ATTRIBUTES security = {sizeof security,
                                  permissions.empty() ? nullptr : permissions.data(), FALSE};
  temporary_ = temporary_name(target_);
  const auto delay = delay_interruption();
  file_ = open_file(temporary_, GENERIC_WRITE | DELETE, CREATE_NEW, 0, &security);
  if (file_) mark_for_deletion(file_, true);
}

void OutputFile::commit() {
  require(target_.empty()
              ? file_.close()
              : rename_temporary(file_, temporary_, target_, MOVEFILE_REPLACE_EXISTING));
}

void OutputFile::commit_if_new() {
  require(rename_temporary(file_, temporary_, target_, 0) ||
          GetLastError() == ERROR_ALREADY_EXISTS);
}

}  // namespace ifsrender
