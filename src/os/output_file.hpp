// Files that appear whole or not at all.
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

 private:
  void open_draft(bool replaces);
  void inherit_from_old_file();
  bool link_draft_to(const std::filesystem::path& name);
  bool copy_draft_in_place() const;

  std::string path_;
  /// Empty when writing directly.
  std::filesystem::path target_;
  /// Empty while the draft has no name.
  std::filesystem::path draft_;
  Descriptor file_;
};

/// Throws, without touching anything, if the path is a folder, or it or its folder is not writable.
void require_writable(const std::string& path);

/// Does what `require_writable` and `file_identity` do for each of many files, but looks at the
/// folder only once for those that do not exist yet.
class OutputSurvey {
 public:
  /// Returns the file's identity. Unless it is to be `written`, it need not be writable.
  std::string add(const std::string& path, bool written);

  /// A missing folder is then no fault, and it is for the caller to make.
  void allow_missing_folders() { allows_missing_folders_ = true; }
  bool has_missing_folders() const { return has_missing_folders_; }

 private:
  std::string folder_;
  std::string folder_identity_;
  bool allows_missing_folders_ = false;
  bool has_missing_folders_ = false;
};

/// The identity of a regular file, or nothing for anything else.
std::string regular_file_identity(const std::string& path);

/// The same for every path to one file, whether or not it exists yet. Empty for a device.
std::string file_identity(const std::string& path);

/// With the folders above it, unless it is there already.
void make_folder(const std::filesystem::path& folder);

}  // namespace ifsrender
