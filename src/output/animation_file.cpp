#include "output/animation_file.hpp"
#include "base/file_names.hpp"
#include "base/words.hpp"
#include "output/video.hpp"

namespace ifsrender {

bool is_animation_file(const std::string& path) {
  return is_listed(extension_of(path), ".gif .apng .mp4 .webm");
}

AnimationFile::AnimationFile(std::string path) : path_(std::move(path)) {
  const std::string extension = extension_of(path_);
  if (is_listed(extension, ".mp4 .webm"))
    video_encoder_ = in_context(path_, [&] { return find_video_encoder(extension); });
}

void AnimationFile::start(const AnimationFormat& plan) {
  OutputFile& file = file_.emplace(path_);
  const ByteSink sink = [&file](Bytes bytes) { file.write(bytes); };
  writer_ = in_context(path_, [&] {
    require_fits_in_memory(plan.size, "a film");
    if (!video_encoder_.empty()) return make_video_writer(video_encoder_, plan, sink);
    return extension_of(path_) == ".gif" ? make_gif_writer(plan, sink)
                                         : make_apng_writer(plan, sink);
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
