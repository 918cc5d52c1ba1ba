#include "job/picture.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "codec/jpeg_writer.hpp"
#include "codec/npy_writer.hpp"
#include "codec/png.hpp"
#include "image/renderer.hpp"
#include "image/strips.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

Drawn draw_npy(const Scene& scene, const ByteSink& sink, const Resources& resources) {
  sink(bytes_of(npy_header(scene.options.size)));
  Drawn drawn;
  if (resources.wants_digest) drawn.digest.emplace();
  Meter meter;
  const auto write_rows = [&](const Density& density) {
    const auto& plane = std::get<Plane<std::uint64_t>>(density);
    meter.add(density, plane.rows());
    for (int y = plane.rows().top; y < plane.rows().bottom; ++y) {
      const std::span<const std::uint64_t> row = plane.row(y);
      const std::span bytes(reinterpret_cast<const std::uint8_t*>(row.data()), row.size_bytes());
      if (drawn.digest) drawn.digest->add(bytes);
      sink(bytes);
    }
  };
  drawn.window = draw_counts(scene.attractor, scene.options, resources, write_rows);
  drawn.spread = meter.spread(scene.options.size.pixels(), 1);
  return drawn;
}

Drawn draw_png(const Document& document, const Scene& scene, const ByteSink& sink,
               const Resources& resources) {
  const Options& options = scene.options;
  Renderer renderer(scene.attractor, options, resources);
  PngWriter png(sink, options.size, PixelFormat::of(options),
                compact_json(make_recipe(document, options)));
  std::optional<Digest> digest;
  if (resources.wants_digest) digest.emplace();
  renderer.draw([&](Image pixels, int) {
    PngWriter::Band band = PngWriter::compress(pixels);
    const auto kept = digest ? std::make_shared<Image>(std::move(pixels)) : nullptr;
    return [&, kept, band = std::move(band)] {
      if (kept) digest->add(kept->bytes());
      png.add(band);
    };
  });
  png.finish();
  return {renderer.window(), renderer.spread(), digest};
}

}  // namespace

FileFormat format_of(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension.empty() || extension == ".png") return FileFormat::png;
  if (extension == ".jpg" || extension == ".jpeg") return FileFormat::jpeg;
  if (extension == ".npy") return FileFormat::npy;
  fail("{}: cannot write the format {}; use .png, .jpg, .jpeg or .npy", path, quote(extension));
}

void require_fit(FileFormat format, Size size, PixelFormat pixels) {
  if (format != FileFormat::jpeg) return;
  if (pixels.channels == 4) fail("JPEG cannot be transparent; use PNG or a background colour");
  if (pixels.depth != 8) fail("JPEG cannot be 16 bits deep; use PNG");
  if (std::max(size.width, size.height) > limits::jpeg_side) {
    fail("{} x {} is past the limit of {} pixels a side for a JPEG; use PNG", size.width,
         size.height, limits::jpeg_side);
  }
  require_room(size, "a JPEG");
}

Drawn draw_encoded(const Document& document, const Scene& scene, FileFormat format,
                   const ByteSink& sink, const Resources& resources) {
  if (format == FileFormat::npy) return draw_npy(scene, sink, resources);
  if (format == FileFormat::png) return draw_png(document, scene, sink, resources);
  const auto [image, drawn] = draw_in_memory(scene, resources);
  write_jpeg(image, sink);
  return drawn;
}

std::pair<Image, Drawn> draw_in_memory(const Scene& scene, const Resources& resources) {
  Renderer renderer(scene.attractor, scene.options, resources);
  Image image = renderer.draw_whole();
  Drawn drawn = {renderer.window(), renderer.spread()};
  if (resources.wants_digest) drawn.digest.emplace().add(image.bytes());
  return {std::move(image), drawn};
}

void encode_image(const Image& image, const std::string& recipe, FileFormat format,
                  const ByteSink& sink, const Threads& threads) {
  if (format == FileFormat::jpeg) return write_jpeg(image, sink);
  const auto [width, height] = image.size();
  PngWriter png(sink, image.size(), image.format(), recipe);
  const std::vector<Rows> bands = Rows{0, height}.cut(rows_per_band(width, image.format()));
  threads.in_order(bands.size(), 4 * threads.count(), [&](std::size_t i) {
    Image rows({image.size().width, bands[i].count()}, image.format(), Fill::anything);
    std::copy_n(image.row(bands[i].top).data(), rows.bytes().size(), rows.bytes().begin());
    return [&png, band = PngWriter::compress(rows)] { png.add(band); };
  });
  png.finish();
}

}  // namespace ifsrender
