// Finding the maps of a picture, as `ifsrender fit` does.
#pragma once

#include <cstdint>
#include <string>
#include "ifsrender/ifsrender.hpp"

#pragma GCC visibility push(default)
namespace ifsrender {

struct FitOptions {
  /// At most this many. A fit uses as few as it can.
  int maps = 24;
  /// Multiplies the amount of search.
  double effort = 1;
  std::uint64_t seed = 0;
  /// A PNG to write that shows how the fit was found. Empty for none.
  std::string report = {};
};

struct Fitted {
  /// Its options line it up with the picture.
  Preset preset;
  /// How well the two agree, from 0 to 1. The listener gets a warning if this is poor.
  double overlap = 0;
};

/// The file is a PNG or a JPEG.
Fitted fit(const std::string& path, const FitOptions& options = {}, const Control& control = {});
Fitted fit(const Picture& picture, const FitOptions& options = {}, const Control& control = {});

}  // namespace ifsrender
#pragma GCC visibility pop
