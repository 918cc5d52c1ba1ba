// From a scene to pixels or to encoded bytes, with no file in sight.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "codec/digest.hpp"
#include "image/image.hpp"
#include "preset/scene.hpp"
#include "render/meter.hpp"
#include "render/renderer.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

enum class FileFormat { png, jpeg, npy, svg };

/// By the extension, in any case; PNG where there is none. Throws on any other.
FileFormat format_of(const std::string& path);

struct Drawn {
  Window window;
  Spread spread = Spread::wide;
  /// None unless the resources ask for it.
  std::optional<Digest> digest = {};
  bool has_holes = false;
};

/// The scene with its samples chosen, and so ready to draw. The document gets a notice if `-n auto`
/// reached its ceiling.
Scene read_scene_to_draw(Document& document, const Resources& resources = {});

Drawn draw_png(Renderer& renderer, const Options& options, const std::string& recipe,
               const ByteSink& sink, bool wants_digest);

/// Passes on the hits in each pixel, row by row from the top.
Drawn draw_count_rows(const Scene& scene, const Resources& resources,
                      const std::function<void(std::span<const std::uint64_t>)>& take);

/// The format must hold the picture: see `require_fit`.
Drawn draw_encoded(const Document& document, const Scene& scene, FileFormat format,
                   const ByteSink& sink, const Resources& resources);

std::pair<Image, Drawn> draw_in_memory(const Scene& scene, const Resources& resources);

/// Throws if the format cannot hold such a picture.
void require_fit(FileFormat format, Size size, PixelFormat pixels);

/// Encodes a finished picture as PNG or JPEG.
void encode_image(const Image& image, const std::string& recipe, FileFormat format,
                  const ByteSink& sink, const Threads& threads = 1, int dpi = 0);

}  // namespace ifsrender
