// Writing an animation to a file, in the format that the file's name asks for.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include "codec/animation_writer.hpp"
#include "os/output_file.hpp"

namespace ifsrender {

bool is_animation_file(const std::string& path);

/// Until `commit`, any old file is untouched.
class AnimationFile {
 public:
  /// Throws at once if the format needs a program that is missing.
  explicit AnimationFile(std::string path);

  void start(const AnimationFormat& plan);
  /// Any thread may call it. What it returns adds the frame, and must be called in order.
  std::function<void()> prepare(const Image& frame);
  void commit();

 private:
  std::string path_;
  std::string video_encoder_;
  std::optional<OutputFile> file_;
  std::unique_ptr<AnimationWriter> writer_;
};

}  // namespace ifsrender
