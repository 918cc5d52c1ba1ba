#include "output/animation_file.hpp"
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/words.hpp"
#include "output/video.hpp"

namespace ifsrender {

bool is_animation_file(const std::string& path) {
  return is_listed(extension_of(path), ".gif .apng .mp4 .webm");
}

AnimationFile::AnimationFile(std::string path, double fps)
    : path_(std::move(path)), extension_(extension_of(path_)) {
  // Browsers take a delay of 10 ms or less for a mistake, and show the frame for 100 ms. A GIF
  // counts in hundredths of a second.
  constexpr double max_gif_fps = 50;
  constexpr double max_apng_fps = 90;
  if (extension_ == ".gif" && fps > max_gif_fps)
    fail("{}: a GIF shows at most {} frames a second; use .mp4 or .webm", path_, max_gif_fps);
  if (extension_ == ".apng" && fps > max_apng_fps)
    notices_.push_back(
        {NoticeKind::playback, format_text("{}: browsers play an APNG of more than {} frames a "
                                           "second at only 10; use .mp4 or .webm",
                                           path_, max_apng_fps)});
  if (is_listed(extension_, ".mp4 .webm"))
    video_encoder_ = in_context(path_, [&] { return find_video_encoder(path_); });
}

void AnimationFile::require_fit(const AnimationFormat& format) const {
  if (format.is_transparent && extension_ == ".mp4")
    fail("{}: an MP4 cannot be transparent; use .webm, .apng or a background colour", path_);
  in_context(path_, [&] { require_fits_in_memory(format.size, "an animation"); });
}

void AnimationFile::start(const AnimationFormat& format) {
  require_fit(format);
  OutputFile& file = file_.emplace(path_);
  const ByteSink sink = [&file](Bytes bytes) { file.write(bytes); };
  writer_ = in_context(path_, [&] {
    if (!video_encoder_.empty()) return make_video_writer(video_encoder_, format, path_, sink);
    return extension_ == ".gif" ? make_gif_writer(format, sink) : make_apng_writer(format, sink);
  });
}

std::function<void()> AnimationFile::prepare(const Image& frame) {
  return [this, prepared = std::make_shared<std::string>(writer_->prepare(frame))] {
    writer_->add(*prepared);
  };
}

void AnimationFile::commit() {
  writer_->finish();
  if (file_) file_->commit();
}

}  // namespace ifsrender
