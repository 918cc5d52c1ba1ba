// MP4 and WebM, from raw frames that are piped to ffmpeg.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include "codec/animation_writer.hpp"

namespace ifsrender {

/// `extension` is .mp4 or .webm. Throws if there is no ffmpeg with an encoder for it.
std::string find_video_encoder(std::string_view extension);

std::unique_ptr<AnimationWriter> make_video_writer(const std::string& encoder,
                                                   const AnimationFormat& plan, ByteSink sink);

}  // namespace ifsrender
