// A film in a file of the format that its name asks for.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include "codec/animation_writer.hpp"
#include "os/output_file.hpp"

namespace ifsrender {

bool is_film(const std::string& path);

/// Until `commit`, any old file is untouched.
class FilmFile {
 public:
  /// Throws at once if the format needs a program that is missing.
  explicit FilmFile(std::string path);

  void start(const FilmPlan& plan);
  /// Any thread may call it. What it returns adds the frame, and must be called in order.
  std::function<void()> prepare(const Image& frame);
  void commit();

 private:
  std::string path_;
  std::string video_encoder_;
  std::optional<OutputFile> file_;
  std::unique_ptr<FilmWriter> writer_;
};

}  // namespace ifsrender
