// Writing files atomically, so that they appear complete or not at all.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include "os/descriptor.hpp"

namespace ifsrender {

/// Until `commit`, any old file is untouched, whatever happens to the process. It keeps its owner
/// and its mode, and a symbolic link to it stays. Devices, pipes, `-` (standard output) and the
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
  void open_temporary(bool replaces);
  void inherit_from_old_file();
  bool link_temporary_to(const std::filesystem::path& name);
  bool copy_temporary_in_place() const;

  std::string path_;
  /// Empty when writing directly.
  std::filesystem::path target_;
  /// Empty while the temporary file has no name.
  std::filesystem::path temporary_;
  Descriptor file_;
};

/// Writes a whole file through an `OutputFile`.
void write_file(const std::string& path, std::string_view content);

/// Throws, without touching anything, if the path is a folder, or it or its folder is not writable.
void require_writable(const std::string& path);

/// Does what `require_writable` and `file_identity` do, for many files. It is faster, because it
/// examines a folder only once for all the new files in it.
class OutputChecker {
 public:
  /// If missing folders are allowed, the caller must create them.
  explicit OutputChecker(bool allows_missing_folders)
      : allows_missing_folders_(allows_missing_folders) {}

  /// Returns the file's identity. Unless it is to be `written`, it need not be writable.
  std::string add(const std::string& path, bool written);

  bool has_missing_folders() const { return has_missing_folders_; }

 private:
  std::string folder_;
  std::string folder_identity_;
  bool allows_missing_folders_;
  bool has_missing_folders_ = false;
};

/// The identity of a regular file, or nothing for anything else.
std::string regular_file_identity(const std::string& path);

/// A string that is equal for all paths to one file, whether or not the file exists yet. It is
/// empty for a device.
std::string file_identity(const std::string& path);

/// Creates the folder and its parents, if they do not exist.
void make_folder(const std::filesystem::path& folder);

}  // namespace ifsrender
