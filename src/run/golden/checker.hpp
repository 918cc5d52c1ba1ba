// Holding one picture against its golden image, or making it the golden image.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "run/golden/verdict.hpp"

namespace ifsrender::cli {

/// Refers to the batch, which must outlive it. Any thread may call it.
class Checker {
 public:
  /// Throws if the flags of `check` do not go together.
  static void require_sound_flags(const Arguments& arguments);

  Checker(const Arguments& arguments, const Batch& batch);

  /// The path of the golden with this name.
  std::string golden(const std::string& name) const;

  Report check(const std::string& golden, const PngFile& actual) const;

  /// A preset that was deleted must not pass by the built-in of the same name. Adds an alert to the
  /// report, or under `--strict` makes it a failure.
  void check_source(const Document& document, Report& report) const;

 private:
  Report update(const std::string& golden, const PngFile& actual) const;
  Report compare_with(const std::string& golden, const PngFile& actual) const;
  std::string diff_file(const std::string& golden) const;
  static void show(Report& report, std::string_view caption, const Image& picture);

  const Batch& batch_;
  std::filesystem::path folder_;
  std::filesystem::path diff_folder_;
  int tolerance_;
  bool update_;
  bool strict_;
  bool shows_pictures_;
};

}  // namespace ifsrender::cli
