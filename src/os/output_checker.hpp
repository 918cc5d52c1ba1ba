// Checking the names of many output files before any work starts.
#pragma once

#include <string>

namespace ifsrender {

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

}  // namespace ifsrender
