#include "os/file.hpp"
#include <algorithm>
#include <array>
#include <system_error>
#include "base/fail.hpp"
#include "base/words.hpp"
#include "os/windows/handle.hpp"
#include "os/windows/text.hpp"

namespace ifsrender {
namespace {

// The calls count in 32 bits, and network drives refuse very large blocks.
DWORD block_size(std::size_t size) {
  return static_cast<DWORD>(std::min<std::size_t>(size, 1 << 24));
}

// A console's bytes are in its own code page, so only the wide calls can carry any character.
std::optional<std::size_t> read_console(HANDLE console, std::span<char> buffer) {
  constexpr wchar_t control_d = 0x04;
  constexpr wchar_t control_z = 0x1a;
  std::wstring text(std::min<std::size_t>(buffer.size() / 3, 4096), L'\0');
  DWORD count = 0;
  if (!ReadConsoleW(console, text.data(), block_size(text.size()), &count, nullptr))
    return std::nullopt;
  text.resize(text.starts_with(control_z) || text.starts_with(control_d) ? 0 : count);
  return to_utf8(text).copy(buffer.data(), buffer.size());
}

bool write_console(HANDLE console, std::string_view text) {
  const std::wstring wide = to_utf16(text);
  for (std::wstring_view rest = wide; !rest.empty();) {
    DWORD count = 0;
    if (!WriteConsoleW(console, rest.data(), block_size(rest.size()), &count, nullptr))
      return false;
    rest.remove_prefix(count);
  }
  return true;
}

// The common errors have the same words as on other systems. The rest are in the user's language.
std::string describe_system_error(DWORD code) {
  const auto usual = [](std::errc error) { return std::make_error_code(error).message(); };
  switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
      return usual(std::errc::no_such_file_or_directory);
    case ERROR_ACCESS_DENIED:
      return usual(std::errc::permission_denied);
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return usual(std::errc::no_space_on_device);
    case ERROR_SHARING_VIOLATION:
      return "another program has the file open";
    case ERROR_INVALID_NAME:
      return R"(Windows does not allow this name; avoid the characters < > : " | ? *)";
    default:
      std::array<wchar_t, 512> text{};
      const DWORD length =
          FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS |
                             FORMAT_MESSAGE_MAX_WIDTH_MASK,
                         nullptr, code, 0, text.data(), text.size(), nullptr);
      return format_text("{} (Windows error {})", trim(to_utf8({text.data(), length})), code);
  }
}

}  // namespace

HANDLE standard_handle(StandardStream stream) {
  constexpr std::array names = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  return GetStdHandle(names.at(static_cast<std::size_t>(stream)));
}

bool is_console(HANDLE handle) {
  DWORD mode = 0;
  return GetFileType(handle) == FILE_TYPE_CHAR && GetConsoleMode(handle, &mode);
}

File open_file(const std::string& path, DWORD access, DWORD creation, DWORD flags,
               SECURITY_ATTRIBUTES* security) {
  return own_handle(CreateFileW(to_utf16(path).c_str(), access,
                                FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, security,
                                creation, flags, nullptr));
}

bool write_all(HANDLE handle, std::string_view bytes) {
  if (is_console(handle)) return write_console(handle, bytes);
  while (!bytes.empty()) {
    DWORD count = 0;
    if (!WriteFile(handle, bytes.data(), block_size(bytes.size()), &count, nullptr)) return false;
    bytes.remove_prefix(count);
  }
  return true;
}

File File::open_to_read(const std::string& path) {
  File file = open_file(path, GENERIC_READ);
  // This is what a pattern with wildcards comes to, when it has matched nothing.
  if (!file && GetLastError() == ERROR_INVALID_NAME) SetLastError(ERROR_FILE_NOT_FOUND);
  return file;
}

File File::duplicate(StandardStream stream) {
  HANDLE copy = nullptr;
  DuplicateHandle(GetCurrentProcess(), standard_handle(stream), GetCurrentProcess(), &copy, 0,
                  FALSE, DUPLICATE_SAME_ACCESS);
  return own_handle(copy);
}

std::optional<std::uint64_t> File::size() const {
  LARGE_INTEGER size{};
  if (GetFileType(handle_of(*this)) != FILE_TYPE_DISK || !GetFileSizeEx(handle_of(*this), &size))
    return std::nullopt;
  return static_cast<std::uint64_t>(size.QuadPart);
}

std::optional<std::size_t> File::read(std::span<char> buffer) const {
  if (is_console(handle_of(*this))) return read_console(handle_of(*this), buffer);
  DWORD count = 0;
  // The end of a pipe is reported as an error.
  if (ReadFile(handle_of(*this), buffer.data(), block_size(buffer.size()), &count, nullptr) ||
      GetLastError() == ERROR_BROKEN_PIPE)
    return count;
  return std::nullopt;
}

bool File::write(std::string_view bytes) const { return write_all(handle_of(*this), bytes); }

bool File::seek(std::uint64_t offset) const {
  return SetFilePointerEx(handle_of(*this), {.QuadPart = static_cast<LONGLONG>(offset)}, nullptr,
                          FILE_BEGIN);
}

bool File::close() {
  return native_ == none || CloseHandle(std::bit_cast<HANDLE>(std::exchange(native_, none)));
}

void fail_on_system_error(std::string_view path, std::string_view action) {
  const DWORD code = GetLastError();
  throw AdvisedError(format_text("{}: {}: {}", path, action, describe_system_error(code)), {},
                     code == ERROR_FILE_NOT_FOUND || code == ERROR_PATH_NOT_FOUND);
}

}  // namespace ifsrender
