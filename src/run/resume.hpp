// What `--skip-existing` makes of a file that is already there.
#pragma once

#include <functional>
#include <string>

namespace ifsrender::cli {

struct Existing {
  /// False if the file is missing, empty or cut short, and so must be drawn.
  bool is_whole = false;
  /// Set if it is not the picture that would be drawn now.
  std::string warning = {};
};

/// Whether the file starts and ends as a PNG does.
bool is_whole_png(const std::string& file);

/// `recipe_of` gives the recipe that the file should hold, or nothing if it should hold none.
Existing inspect_existing(const std::string& file, const std::function<std::string()>& recipe_of);

}  // namespace ifsrender::cli
