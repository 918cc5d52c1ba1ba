// Comparing one picture with its golden image, or making it the golden image.
#pragma once

#include <string>
#include "run/golden/verdict.hpp"
#include "run/output_paths.hpp"

namespace ifsrender {

struct CheckOptions {
  std::string golden_folder;
  /// Where to write a picture of each failure. Empty for nowhere.
  std::string diff_folder = {};
  Tolerance tolerance = {};
  /// Write the golden images that are missing or differ.
  bool updates = false;
  /// Also fail for a missing input, and for an orphan: a golden image that no job names.
  bool is_strict = false;
  /// Delete the orphans.
  bool prunes = false;
  /// Attach PNGs to the report of each failure.
  bool wants_pictures = false;
};

/// Refers to its arguments, which must outlive it. Any thread may call it.
class Checker {
 public:
  Checker(const CheckOptions& options, const OutputPaths& paths)
      : options_(options), paths_(paths) {}

  /// The path of the golden image with this name.
  std::string golden(const std::string& name) const;

  Report check(const std::string& golden, const PngFile& actual) const;

  /// A preset file that was deleted must not pass because a built-in preset has the same name. This
  /// adds a warning to the report, or makes it a failure in a strict check.
  void check_source(const Document& document, Report& report) const;

 private:
  Report update(const std::string& golden, const PngFile& actual) const;
  Report compare_with(const std::string& golden, const PngFile& actual) const;
  std::string diff_file(const std::string& golden) const;

  const CheckOptions& options_;
  const OutputPaths& paths_;
};

}  // namespace ifsrender
