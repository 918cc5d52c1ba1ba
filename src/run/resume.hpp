// Resuming a run: deciding whether a file that already exists can be kept.
#pragma once

#include <functional>
#include <string>
#include "run/draw.hpp"

namespace ifsrender {

struct Existing {
  /// False if the file is missing, empty or cut short, and so must be drawn.
  bool is_whole = false;
  /// Holds a warning if the file is not the picture that would be drawn now.
  Notices notices = {};
};

/// The recipe that the document's PNG would hold. It avoids preparing the job where it can.
std::string recipe_for(const Document& document, const Resources& resources);

/// Whether the file starts and ends as a PNG does.
bool is_whole_png(const std::string& file);

/// `recipe_of` gives the recipe that the file should hold, or nothing if it should hold none.
Existing inspect_existing(const std::string& file, const std::function<std::string()>& recipe_of);

}  // namespace ifsrender
