#include "job/picture.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>

#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "codec/npy_writer.hpp"
#include "codec/png.hpp"
#include "codec/stb_writer.hpp"
#include "image/renderer.hpp"
#include "image/strips.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

// Up to here a PNG is held whole, which lets the faster compressor have it.
constexpr std::int64_t most_pixels_unstreamed = std::int64_t{1} << 24;

Drawn draw_npy(const Scene& scene, const ByteSink& sink, const Resources& resources) {
  sink(bytes_of(npy_header(scene.options.size)));
  Drawn drawn;
  Meter meter;
  const auto write_rows = [&](const Density& density) {
    const auto& plane = std::get<Plane<std::uint64_t>>(density);
    meter.add(density, plane.rows());
    for (int y = plane.rows().top; y < plane.rows().bottom; ++y) {
      const std::span<const std::uint64_t> row = plane.row(y);
      const std::span bytes(reinterpret_cast<const std::uint8_t*>(row.data()), row.size_bytes());
      drawn.digest.add(bytes);
      sink(bytes);
    }
  };
  drawn.window = draw_counts(scene.attractor, scene.options, resources, write_rows);
  drawn.spread = meter.spread(scene.options.size.pixels(), 1);
  return drawn;
}

Drawn draw_picture(const Document& document, const Scene& scene, FileFormat format,
                   const ByteSink& sink, const Resources& resources) {
  const Options& options = scene.options;
  Renderer renderer(scene.attractor, options, resources);
  PngWriter png(sink, options.size, PixelFormat::of(options),
                compact_json(make_recipe(document, options)));
  Digest digest;
  const auto write = [&](const Image& strip) {
    digest.add(strip.bytes());
    format == FileFormat::jpeg ? write_jpeg(strip, sink) : png.add(strip);
  };
  if (format == FileFormat::jpeg || options.size.pixels() <= most_pixels_unstreamed) {
    write(renderer.draw_whole());
  } else {
    renderer.draw([&](Image band, int) {
      return [&write, own = std::make_shared<Image>(std::move(band))] { write(*own); };
    });
  }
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
  return format == FileFormat::npy ? draw_npy(scene, sink, resources)
                                   : draw_picture(document, scene, format, sink, resources);
}

std::pair<Image, Drawn> draw_in_memory(const Scene& scene, const Resources& resources) {
  Renderer renderer(scene.attractor, scene.options, resources);
  Image image = renderer.draw_whole();
  Drawn drawn = {renderer.window(), renderer.spread()};
  drawn.digest.add(image.bytes());
  return {std::move(image), drawn};
}

void encode_image(const Image& image, const std::string& recipe, FileFormat format,
                  const ByteSink& sink) {
  if (format == FileFormat::jpeg) return write_jpeg(image, sink);
  PngWriter(sink, image.size(), image.format(), recipe).add(image);
}

}  // namespace ifsrender
