// Files that appear whole or not at all.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "os/descriptor.hpp"

namespace ifsrender {

/// Until `commit`, any old file is untouched, whatever happens to the process. A symbolic link
/// stays and its target is replaced. Devices, pipes and `-` (standard output) are written directly.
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
  void open_draft();
  void name_draft();

  std::string path_;
  /// Empty when writing directly.
  std::filesystem::path target_;
  /// Empty while the draft has no name.
  std::filesystem::path draft_;
  Descriptor file_;
};

/// Throws, without touching anything, if the path is a folder, or it or its folder is not writable.
void require_writable(const std::string& path);

/// The same for every path to one file, whether or not it exists yet. Empty for a device.
std::string file_identity(const std::string& path);

}  // namespace ifsrender
