#include "os/output_checker.hpp"
#include "base/file_names.hpp"
#include "os/file_identity.hpp"
#include "os/folders.hpp"
#include "os/output_file.hpp"

namespace ifsrender {

std::string OutputChecker::add(const std::string& path, bool written) {
  const std::string folder = folder_of(path);
  const std::string name = comparable_name(file_name_of(path));
  const bool is_new = is_new_file(path);
  if (is_new && folder == folder_) return folder_identity_ + name;

  const bool lacks_folder = allows_missing_folders_ && is_new && is_new_file(folder);
  has_missing_folders_ = has_missing_folders_ || lacks_folder;
  if (written && !lacks_folder) require_writable(path);
  std::string identity = lacks_folder ? comparable_name(absolute_path(path)) : file_identity(path);
  if (is_new && identity.ends_with(name)) {
    folder_ = folder;
    folder_identity_ = identity.substr(0, identity.size() - name.size());
  }
  return identity;
}

}  // namespace ifsrender
