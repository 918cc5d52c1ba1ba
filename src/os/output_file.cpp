#include "os/output_file.hpp"
#include <chrono>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/random.hpp"
#include "os/folders.hpp"
#include "os/process.hpp"

namespace ifsrender {

void OutputFile::write(std::span<const std::uint8_t> bytes) {
  write(std::string_view(reinterpret_cast<const char*>(bytes.data()), bytes.size()));
}

void OutputFile::write(std::string_view text) { require(file_.write(text)); }

void OutputFile::require(bool succeeded) const {
  if (!succeeded) fail_on_system_error(path_, "cannot write");
}

void write_file(const std::string& path, std::string_view content) {
  OutputFile file(path);
  file.write(content);
  file.commit();
}

void require_writable(const std::string& path) {
  if (path == "-") {
    if (is_terminal(StandardStream::out))
      fail("stdout is a terminal; pipe the picture or name a file");
    return;
  }
  if (path.empty()) fail("the output's name is empty");
  if (kind_of(path) == FileKind::folder)
    fail("{}: cannot write: it is a folder; end it with / to write into it", path);
  require_write_permission(path);
}

// Machines of a cluster share folders and process numbers, so the time goes into the name too.
std::string temporary_name(const std::string& target) {
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  const std::uint64_t bits =
      hash(std::hash<std::string>()(target), static_cast<std::uint64_t>(now));
  return join_path(folder_of(target), format_text(".ifsrender-{}-{:x}.tmp", process_id(), bits));
}

}  // namespace ifsrender
