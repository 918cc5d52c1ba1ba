#include "run/golden/orphans.hpp"
#include <algorithm>
#include <set>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "codec/png.hpp"
#include "import/source_file.hpp"
#include "os/output_file.hpp"

namespace ifsrender {

namespace fs = std::filesystem;

std::vector<std::string> find_orphans(const fs::path& folder, const std::string& pattern,
                                      const std::vector<std::string>& named) {
  std::set<std::string> known;
  for (const std::string& file : named) known.insert(file_identity(file));

  std::vector<fs::path> folders = {folder};
  const auto entries_of = [](const std::vector<fs::path>& parents) {
    std::vector<fs::path> entries;
    for (const fs::path& parent : parents) {
      std::error_code error;
      for (const fs::directory_entry& entry : fs::directory_iterator(parent, error))
        entries.push_back(entry.path());
    }
    return entries;
  };
  for (const fs::path& step : fs::path(pattern).parent_path()) {
    if (step.string().find('{') != std::string::npos) {
      folders = entries_of(folders);
      std::erase_if(folders, [](const fs::path& path) { return fs::is_symlink(path); });
    } else {
      for (fs::path& path : folders) path /= step;
    }
  }

  std::vector<std::string> orphans;
  for (const fs::path& file : entries_of(folders)) {
    std::error_code error;
    if (extension_of(file) == ".png" && fs::is_regular_file(file, error) &&
        !known.contains(file_identity(file)))
      orphans.push_back(file);
  }
  std::ranges::sort(orphans);
  return orphans;
}

bool prune(const std::string& orphan) {
  try {
    if (fs::is_symlink(orphan) || !read_png_recipe(read_input_file(orphan))) return false;
  } catch (const Error&) {
    return false;
  }
  std::error_code error;
  fs::remove(orphan, error);
  if (error) fail("{}: cannot delete: {}", orphan, error.message());
  return true;
}

}  // namespace ifsrender
