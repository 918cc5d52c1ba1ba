// A file's handle, for the calls that only Windows has.
#pragma once

#include <windows.h>
#include <bit>
#include <string>
#include <string_view>
#include "os/file.hpp"

namespace ifsrender {

inline HANDLE handle_of(const File& file) { return std::bit_cast<HANDLE>(file.native()); }

/// Takes ownership of a handle of any kind. A null handle gives a closed file.
inline File own_handle(HANDLE handle) {
  return handle == nullptr ? File() : File(std::bit_cast<File::Native>(handle));
}

HANDLE standard_handle(StandardStream stream);
bool is_console(HANDLE handle);

/// Calls `CreateFileW`. Others may still read, write, rename and delete the file, as on POSIX.
File open_file(const std::string& path, DWORD access, DWORD creation = OPEN_EXISTING,
               DWORD flags = 0, SECURITY_ATTRIBUTES* security = nullptr);

/// False, with the cause in `GetLastError`, unless all of the bytes were written.
bool write_all(HANDLE handle, std::string_view bytes);

}  // namespace ifsrender
