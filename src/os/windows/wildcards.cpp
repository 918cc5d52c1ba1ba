// Neither cmd.exe nor PowerShell expands wildcards for a program. This follows a POSIX shell, but
// ignores case. FindFirstFile would also match old 8.3 names, so that *.ifs found x.ifsx.
#include <algorithm>
#include <utility>
#include "base/file_names.hpp"
#include "base/words.hpp"
#include "os/file_identity.hpp"
#include "os/folders.hpp"
#include "os/process.hpp"

namespace ifsrender {
namespace {

bool has_wildcard(std::string_view path) {
  // The question mark in this prefix only says that the path is a long one.
  constexpr std::string_view long_prefix = R"(\\?\)";
  return path.find_first_of("*?", path.starts_with(long_prefix) ? long_prefix.size() : 0) !=
         std::string_view::npos;
}

}  // namespace

std::vector<std::string> expand_wildcards(const std::string& pattern) {
  if (!has_wildcard(pattern)) return {pattern};
  const std::string name = file_name_of(pattern);
  const std::string prefix = pattern.substr(0, pattern.size() - name.size());
  std::vector<std::string> paths;
  for (const std::string& folder :
       has_wildcard(prefix) ? expand_wildcards(folder_of(pattern)) : std::vector{prefix}) {
    if (name.empty() && kind_of(folder) == FileKind::folder) paths.push_back(folder);
    for (const FolderEntry& entry : list_folder(folder.empty() ? "." : folder)) {
      if (entry.name.starts_with('.') && !name.starts_with('.')) continue;
      if (matches_wildcards(comparable_name(name), comparable_name(entry.name)))
        paths.push_back(join_path(folder, entry.name));
    }
  }
  return paths.empty() ? std::vector{pattern} : paths;
}

}  // namespace ifsrender
