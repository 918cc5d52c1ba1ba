// Drawing a batch to its output: a file for each job, one sheet, or one animation.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include "run/batch.hpp"

namespace ifsrender {

struct Summary {
  /// The file, or the pattern of the files. It is empty if nothing was written.
  std::string output = {};
  /// Set if there is only one file.
  std::optional<Size> size = {};
  /// Set if there is only one picture.
  std::optional<std::uint64_t> samples = {};
  /// A sheet, if the request asks for a preview.
  std::shared_ptr<const Image> preview = {};
};

/// Whether the request's output is one file with the jobs as its frames.
bool is_animation(const Request& request);

Summary render(Batch& batch);

}  // namespace ifsrender
