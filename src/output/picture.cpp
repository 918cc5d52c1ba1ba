#include "output/picture.hpp"
#include <algorithm>
#include <memory>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "codec/jpeg_writer.hpp"
#include "codec/npy_writer.hpp"
#include "codec/png.hpp"
#include "output/svg_picture.hpp"
#include "preset/json.hpp"
#include "render/renderer.hpp"
#include "render/strips.hpp"

namespace ifsrender {
namespace {

Drawn draw_pixels(const Job& job, PixelFormat format, std::span<std::uint8_t> bytes,
                  const Resources& resources) {
  const std::size_t row = format.bytes() * static_cast<std::size_t>(job.scene.options.size.width);
  Drawn drawn = draw_bands(job.scene.attractor, job.scene.options, true, resources,
                           [&](const Image& band, int top) {
                             band.copy_to(&bytes[row * static_cast<std::size_t>(top)], row, format);
                             return nullptr;
                           });
  if (resources.wants_digest) drawn.digest.emplace().add(bytes);
  return drawn;
}

Drawn draw_png(const Job& job, const ByteSink& sink, const Resources& resources) {
  const Options& options = job.scene.options;
  PngWriter png(sink, options.size, PixelFormat::of(options),
                {job.recipe(), options.dpi.value_or(0)});
  std::optional<Digest> digest;
  if (resources.wants_digest) digest.emplace();
  Drawn drawn = draw_bands(job.scene.attractor, options, true, resources, [&](Image pixels, int) {
    PngWriter::Band band = PngWriter::compress(pixels);
    const auto kept = digest ? std::make_shared<Image>(std::move(pixels)) : nullptr;
    return [&, kept, band = std::move(band)] {
      if (kept) digest->add(kept->bytes());
      png.add(band);
    };
  });
  png.finish();
  drawn.digest = digest;
  return drawn;
}

}  // namespace

std::string Job::recipe() const { return compact_json(make_recipe(document, scene.options)); }

FileFormat format_of(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension.empty() || extension == ".png") return FileFormat::png;
  if (extension == ".jpg" || extension == ".jpeg") return FileFormat::jpeg;
  if (extension == ".npy") return FileFormat::npy;
  if (extension == ".svg") return FileFormat::svg;
  fail(
      "{}: cannot write the format {}; a picture or a sheet can be .png, .jpg, .svg or .npy, and "
      "an animation can be .gif, .apng, .mp4 or .webm",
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

Target to_image(Image& image) {
  return [&image](const Job& job, const Resources& resources) {
    image = Image(job.scene.options.size, PixelFormat::of(job.scene.options), Fill::anything);
    return draw_pixels(job, image.format(), image.bytes(), resources);
  };
}

Target to_pixels(std::vector<std::uint8_t>& bytes, PixelFormat format) {
  return [&bytes, format](const Job& job, const Resources& resources) {
    const Size size = job.scene.options.size;
    require_fits_in_memory(size, "a picture in memory");
    bytes.resize(format.bytes() * static_cast<std::size_t>(size.pixels()));
    return draw_pixels(job, format, bytes, resources);
  };
}

Target to_bytes(std::span<std::uint8_t> bytes) {
  return [bytes](const Job& job, const Resources& resources) {
    return draw_pixels(job, PixelFormat::of(job.scene.options), bytes, resources);
  };
}

Target to_counts(std::function<void(std::span<const std::uint64_t>)> take) {
  return [take = std::move(take)](const Job& job, const Resources& resources) {
    const Options& options = job.scene.options;
    Meter meter;
    Drawn drawn;
    drawn.medium = Medium::counts;
    if (resources.wants_digest) drawn.digest.emplace();
    drawn.window =
        draw_counts(job.scene.attractor, options, resources, [&](const Density& density) {
          const auto& plane = std::get<Plane<std::uint64_t>>(density);
          meter.add(density, plane.rows());
          for (int y = plane.rows().top; y < plane.rows().bottom; ++y) {
            if (drawn.digest) drawn.digest->add(bytes_of(plane.row(y)));
            take(plane.row(y));
          }
        });
    drawn.spread = meter.spread(options.size.pixels(), 1);
    return drawn;
  };
}

Target to_encoded(FileFormat format, ByteSink sink) {
  return [format, sink = std::move(sink)](const Job& job, const Resources& resources) {
    const Options& options = job.scene.options;
    require_fit(format, options.size, PixelFormat::of(options));
    if (format == FileFormat::png) return draw_png(job, sink, resources);
    if (format == FileFormat::npy) {
      sink(bytes_of(npy_header(options.size)));
      return to_counts([&](auto row) { sink(bytes_of(row)); })(job, resources);
    }
    if (format == FileFormat::svg) return to_svg(sink)(job, resources);
    Image image;
    const Drawn drawn = to_image(image)(job, resources);
    write_jpeg(image, sink, options.dpi.value_or(0));
    return drawn;
  };
}

Drawn draw_bands(const Attractor& attractor, const Options& options, bool overlays,
                 const Resources& resources, const Renderer::BandSink& sink) {
  Renderer renderer(attractor, options, resources);
  if (!overlays) renderer.omit_overlays();
  renderer.draw(sink);
  const Layout& layout = renderer.layout();
  return {renderer.window(),    renderer.spread(),
          renderer.has_holes(), layout.heading,
          layout.plot,          options.samples_may_be_few ? renderer.measure_grain() : 0};
}

}  // namespace ifsrender
