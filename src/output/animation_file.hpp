// Writing an animation to a file, in the format that the file's name asks for.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include "base/notice.hpp"
#include "codec/animation_writer.hpp"
#include "os/output_file.hpp"

namespace ifsrender {

bool is_animation_file(const std::string& path);

/// Any old file is untouched until `commit`.
class AnimationFile {
 public:
  /// Throws at once if the format cannot play at this rate, or needs a program that is missing.
  AnimationFile(std::string path, double fps);

  /// Warnings about how the file will play.
  const Notices& notices() const { return notices_; }
  /// Whether the format can hold 16 bits in a channel.
  bool is_deep() const { return extension_ == ".apng"; }

  /// Throws if the format cannot hold such frames.
  void require_fit(const AnimationFormat& format) const;
  void start(const AnimationFormat& format);
  /// Any thread may call it. The function that it returns adds the frame, and must be called in
  /// order.
  std::function<void()> prepare(const Image& frame);
  void commit();

 private:
  std::string path_;
  std::string extension_;
  Notices notices_;
  std::string video_encoder_;
  std::optional<OutputFile> file_;
  std::unique_ptr<AnimationWriter> writer_;
};

}  // namespace ifsrender
