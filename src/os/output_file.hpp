// Writing files atomically, so that they appear complete or not at all. The bytes go to a temporary
// file, which then takes the target's name. Each platform's folder does that in its own way.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include "os/file.hpp"

namespace ifsrender {

/// Until `commit`, any old file is untouched, whatever happens to the process. It keeps its
/// permissions, and a symbolic link to it stays. Devices, pipes, `-` (standard output) and the
/// names of open descriptors are written directly.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::span<const std::uint8_t> bytes);
  void write(std::string_view text);
  void commit();
  /// Like `commit`, but keeps a file that is there already, even if it appears at the last moment.
  void commit_if_new();

 private:
  /// Leaves `file_` closed if it fails.
  void open_temporary(bool replaces);
  /// Throws the system's last error, unless the step `succeeded`.
  void require(bool succeeded) const;

  std::string path_;
  /// Empty when writing directly.
  std::string target_;
  /// Empty while the temporary file has no name.
  std::string temporary_;
  File file_;
};

/// Writes a whole file through an `OutputFile`.
void write_file(const std::string& path, std::string_view content);

/// Throws, without touching anything, if the path is a folder, or it or its folder is not writable.
void require_writable(const std::string& path);

/// The part of `require_writable` that differs between platforms.
void require_write_permission(const std::string& path);

/// A new name in the same folder as `target`.
std::string temporary_name(const std::string& target);

}  // namespace ifsrender
