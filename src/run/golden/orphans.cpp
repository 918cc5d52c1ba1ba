#include "run/golden/orphans.hpp"
#include <algorithm>
#include <set>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/words.hpp"
#include "codec/png.hpp"
#include "import/source_file.hpp"
#include "os/file_identity.hpp"
#include "os/folders.hpp"

namespace ifsrender {

namespace {

// The folders in `top` that the folder part of an output's name can stand for.
std::vector<std::string> folders_for(const std::string& top, const std::string& pattern) {
  if (pattern == ".") return {top};
  if (!contains(pattern, "{")) return {join_path(top, pattern)};
  const std::string name = file_name_of(pattern);
  std::vector<std::string> folders;
  for (const std::string& parent : folders_for(top, folder_of(pattern))) {
    if (!contains(name, "{")) {
      folders.push_back(join_path(parent, name));
      continue;
    }
    for (const FolderEntry& entry : list_folder(parent)) {
      if (!is_symbolic_link(entry.path)) folders.push_back(entry.path);
    }
  }
  return folders;
}

}  // namespace

std::vector<std::string> find_orphans(const std::string& folder, const std::string& pattern,
                                      const std::vector<std::string>& named) {
  std::set<std::string> known;
  for (const std::string& file : named) known.insert(file_identity(file));

  std::vector<std::string> orphans;
  for (const std::string& inner : folders_for(folder, folder_of(pattern))) {
    for (const FolderEntry& file : list_folder(inner)) {
      if (extension_of(file.name) == ".png" && kind_of(file.path) == FileKind::regular &&
          !known.contains(file_identity(file.path)))
        orphans.push_back(file.path);
    }
  }
  std::ranges::sort(orphans);
  return orphans;
}

bool prune(const std::string& orphan) {
  try {
    if (is_symbolic_link(orphan) || !read_png_recipe(read_input_file(orphan))) return false;
  } catch (const Error&) {
    return false;
  }
  if (const std::error_code error = remove_file(orphan))
    fail("{}: cannot delete: {}", orphan, error.message());
  return true;
}

}  // namespace ifsrender
