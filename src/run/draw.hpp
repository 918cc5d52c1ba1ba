// Drawing one document. Every front end draws through these functions.
//
//   const Job job = prepare_job(document, resources);
//   const Result result = draw(job, to_image(image), resources);
#pragma once

#include <cstdint>
#include "base/notice.hpp"
#include "output/picture.hpp"

namespace ifsrender {

struct Result {
  Drawn drawn;
  Size size;
  std::uint64_t samples = 0;
  std::uint64_t seed = 0;
  /// The document's own notices, and then those about the picture.
  Notices notices;
};

/// Reads the scene, and chooses any side of the picture that follows the attractor's shape.
Scene read_sized_scene(const Document& document);

/// Also chooses the samples, if they are automatic. That draws a few small trial pictures.
Job prepare_job(Document document, const Resources& resources = {});

/// Removes the notices that the user should see before the wait, and not after it.
Notices take_early_notices(Job& job);

/// The resources carry the threads, the stop token and the progress callback.
Result draw(const Job& job, const Target& target, const Resources& resources = {});

/// A small, quick and smooth version of the picture, without captions, that fits in `box`.
Image draw_thumbnail(const Job& job, Size box);

}  // namespace ifsrender
