// MP4 and WebM, from raw frames that are piped to ffmpeg.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include "codec/animation_writer.hpp"

namespace ifsrender {

// `path` is the .mp4 or .webm file that the video is for. ffmpeg's temporary files go beside it.

/// Throws if there is no ffmpeg with an encoder for that format.
std::string find_video_encoder(const std::string& path);

std::unique_ptr<AnimationWriter> make_video_writer(const std::string& encoder,
                                                   const AnimationFormat& format,
                                                   const std::string& path, ByteSink sink);

}  // namespace ifsrender
