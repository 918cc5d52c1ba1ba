// What every format of film has in common.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include "codec/bytes.hpp"
#include "image/image.hpp"

namespace ifsrender {

struct FilmPlan {
  Size size;
  /// None is transparent.
  std::optional<Color> background;
  int depth = 8;
  std::size_t frames = 0;
  double fps = 25;
};

/// Frames stream through it, so memory does not grow with their number.
class FilmWriter {
 public:
  virtual ~FilmWriter() = default;

  /// Does what can be done for one frame by itself, on any thread.
  virtual std::string prepare(const Image& frame) const = 0;
  /// Takes the prepared frames in order.
  virtual void add(const std::string& prepared) = 0;
  virtual void finish() = 0;
};

/// Both loop for ever.
std::unique_ptr<FilmWriter> make_apng_writer(const FilmPlan& plan, ByteSink sink);
/// Throws if GIF cannot hold such a film.
std::unique_ptr<FilmWriter> make_gif_writer(const FilmPlan& plan, ByteSink sink);

}  // namespace ifsrender
