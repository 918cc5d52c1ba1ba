// Targets in memory: drawing a job as pixels, as counts, or as the bytes of a file.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>
#include "codec/digest.hpp"
#include "image/image.hpp"
#include "preset/scene.hpp"
#include "render/renderer.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

/// One picture that is ready to draw: its size and its samples have been chosen.
struct Job {
  Document document;
  Scene scene;
  bool had_auto_samples = false;

  /// The preset that the picture's PNG carries, as JSON.
  std::string recipe() const;
};

/// The form that a picture was drawn in. Some options have no effect on some of them. A frame of an
/// animation has 8 bits, unless it is a deep one.
enum class Medium { pixels, counts, frame, deep_frame, svg_bitmap, svg_dots, svg_shapes };

/// What was learned while drawing a picture.
struct Drawn {
  Window window;
  Spread spread = Spread::wide;
  /// True if there were too few samples to fill the shapes.
  bool has_holes = false;
  /// The rows that the captions take, and the pixels inside any axes.
  int heading = 0;
  Box plot = {};
  /// See `Renderer::measure_grain`. It is zero unless the automatic samples may be too few.
  double grain = 0;
  Medium medium = Medium::pixels;
  /// Empty unless the resources ask for it.
  std::optional<Digest> digest = {};
};

/// Draws a job, and puts the result somewhere. Targets refer to the arguments that made them.
using Target = std::function<Drawn(const Job&, const Resources&)>;

enum class FileFormat { png, jpeg, npy, svg };

/// Goes by the extension, in any case. No extension means PNG, and an unknown one throws.
FileFormat format_of(const std::string& path);

/// Throws if the format cannot store such a picture.
void require_fit(FileFormat format, Size size, PixelFormat pixels);

Target to_image(Image& image);
/// Converts band by band, so that the picture is in memory only once.
Target to_pixels(std::vector<std::uint8_t>& bytes, PixelFormat format);
/// The same in the picture's own format, to bytes that are just enough for it.
Target to_bytes(std::span<std::uint8_t> bytes);
/// Passes on the hits in each pixel, row by row from the top.
Target to_counts(std::function<void(std::span<const std::uint64_t>)> take);
Target to_encoded(FileFormat format, ByteSink sink);

/// Draws band by band. Without `overlays`, the captions and annotations leave only their space.
Drawn draw_bands(const Attractor& attractor, const Options& options, bool overlays,
                 const Resources& resources, const Renderer::BandSink& sink);

}  // namespace ifsrender
