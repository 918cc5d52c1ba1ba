// The interface that the writers of all animation formats share.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include "codec/bytes.hpp"
#include "image/image.hpp"

namespace ifsrender {

struct AnimationFormat {
  Size size;
  /// True if any frame has a transparent background.
  bool is_transparent = false;
  int depth = 8;
  std::size_t frames = 0;
  double fps = 25;
};

/// Frames stream through it, so memory does not grow with their number.
class AnimationWriter {
 public:
  virtual ~AnimationWriter() = default;

  /// Encodes one frame as far as that is possible without the others. Any thread may call it.
  virtual std::string prepare(const Image& frame) const = 0;
  /// Takes the prepared frames in order.
  virtual void add(const std::string& prepared) = 0;
  virtual void finish() = 0;
};

/// Both formats loop endlessly.
std::unique_ptr<AnimationWriter> make_apng_writer(const AnimationFormat& plan, ByteSink sink);
std::unique_ptr<AnimationWriter> make_gif_writer(const AnimationFormat& plan, ByteSink sink);

}  // namespace ifsrender
