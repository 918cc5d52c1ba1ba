#include "output/picture.hpp"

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
#include "codec/svg_writer.hpp"
#include "output/svg_picture.hpp"
#include "preset/json.hpp"
#include "render/auto_samples.hpp"
#include "render/renderer.hpp"
#include "render/strips.hpp"

namespace ifsrender {
namespace {

Drawn draw_npy(const Scene& scene, const ByteSink& sink, const Resources& resources) {
  sink(bytes_of(npy_header(scene.options.size)));
  std::optional<Digest> digest;
  if (resources.wants_digest) digest.emplace();
  Drawn drawn = draw_count_rows(scene, resources, [&](std::span<const std::uint64_t> row) {
    const std::span bytes(reinterpret_cast<const std::uint8_t*>(row.data()), row.size_bytes());
    if (digest) digest->add(bytes);
    sink(bytes);
  });
  drawn.digest = digest;
  return drawn;
}

}  // namespace

Drawn draw_count_rows(const Scene& scene, const Resources& resources,
                      const std::function<void(std::span<const std::uint64_t>)>& take) {
  Meter meter;
  const Window window =
      draw_counts(scene.attractor, scene.options, resources, [&](const Density& density) {
        const auto& plane = std::get<Plane<std::uint64_t>>(density);
        meter.add(density, plane.rows());
        for (int y = plane.rows().top; y < plane.rows().bottom; ++y) take(plane.row(y));
      });
  return {window, meter.spread(scene.options.size.pixels(), 1)};
}

Scene read_scene_to_draw(Document& document, const Resources& resources) {
  Scene scene = read_scene(document);
  if (!in_context(document.label(),
                  [&] { return choose_samples(scene.attractor, scene.options, resources); })) {
    document.notices.push_back(
        format_text("{}: -n auto reached its ceiling of {:.0e} samples, so some grain may be left; "
                    "-n takes more",
                    document.label(), static_cast<double>(scene.options.samples)));
  }
  return scene;
}

Drawn draw_png(Renderer& renderer, const Options& options, const std::string& recipe,
               const ByteSink& sink, bool wants_digest) {
  PngWriter png(sink, options.size, PixelFormat::of(options), recipe, options.dpi.value_or(0));
  std::optional<Digest> digest;
  if (wants_digest) digest.emplace();
  renderer.draw([&](Image pixels, int) {
    PngWriter::Band band = PngWriter::compress(pixels);
    const auto kept = digest ? std::make_shared<Image>(std::move(pixels)) : nullptr;
    return [&, kept, band = std::move(band)] {
      if (kept) digest->add(kept->bytes());
      png.add(band);
    };
  });
  png.finish();
  return {renderer.window(), renderer.spread(), digest, renderer.has_holes()};
}

FileFormat format_of(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension.empty() || extension == ".png") return FileFormat::png;
  if (extension == ".jpg" || extension == ".jpeg") return FileFormat::jpeg;
  if (extension == ".npy") return FileFormat::npy;
  if (extension == ".svg") return FileFormat::svg;
  fail(
      "{}: cannot write the format {}; use .png, .jpg, .jpeg, .svg or .npy; or, for a film and no "
      "sheet or check, .gif, .apng, .mp4 or .webm",
      path, quote(extension));
}

void require_fit(FileFormat format, Size size, PixelFormat pixels) {
  if (format != FileFormat::jpeg) return;
  if (pixels.channels == 4) fail("JPEG cannot be transparent; use PNG or a background colour");
  if (pixels.depth != 8) fail("JPEG cannot be 16 bits deep; use PNG");
  if (std::max(size.width, size.height) > limits::jpeg_side) {
    fail("{} x {} is past the limit of {} pixels a side for a JPEG; use PNG", size.width,
         size.height, limits::jpeg_side);
  }
  require_fits_in_memory(size, "a JPEG");
}

Drawn draw_encoded(const Document& document, const Scene& scene, FileFormat format,
                   const ByteSink& sink, const Resources& resources) {
  if (format == FileFormat::npy) return draw_npy(scene, sink, resources);
  const Options& options = scene.options;
  if (format == FileFormat::png) {
    Renderer renderer(scene.attractor, options, resources);
    return draw_png(renderer, options, compact_json(make_recipe(document, options)), sink,
                    resources.wants_digest);
  }
  if (format == FileFormat::svg) {
    const auto [content, drawn] = draw_as_svg(scene, resources);
    sink(bytes_of(svg_file(content, options.size, options.background, options.dpi.value_or(0),
                           options.title)));
    return drawn;
  }
  const auto [image, drawn] = draw_in_memory(scene, resources);
  write_jpeg(image, sink, options.dpi.value_or(0));
  return drawn;
}

std::pair<Image, Drawn> draw_in_memory(const Scene& scene, const Resources& resources) {
  Renderer renderer(scene.attractor, scene.options, resources);
  Image image = renderer.draw_whole();
  Drawn drawn = {renderer.window(), renderer.spread(), {}, renderer.has_holes()};
  if (resources.wants_digest) drawn.digest.emplace().add(image.bytes());
  return {std::move(image), drawn};
}

void encode_image(const Image& image, const std::string& recipe, FileFormat format,
                  const ByteSink& sink, const Threads& threads, int dpi) {
  if (format == FileFormat::jpeg) return write_jpeg(image, sink, dpi);
  write_png(image, recipe, sink, threads, dpi);
}

}  // namespace ifsrender
