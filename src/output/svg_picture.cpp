#include "output/svg_picture.hpp"
#include <algorithm>
#include <memory>
#include <variant>
#include <vector>
#include "base/limits.hpp"
#include "codec/png.hpp"
#include "codec/svg_writer.hpp"
#include "output/svg_shapes.hpp"
#include "overlay/caption.hpp"

namespace ifsrender {
namespace {

// Each dot is where the sampler put it, in the colour that the picture has there.
Drawn add_dots(std::string& svg, const Scene& scene, const Resources& resources) {
  Options options = scene.options;
  const double radius = std::max(pen_width(scene.attractor, options) / 2, 0.56);
  // A small smooth dot fills none of its pixels, so its colour would be mixed with the background.
  if (radius < 1.5) {
    options.quality = Quality::standard;
    options.dot = 1;
  }
  options.supersample = 1;
  options.depth = 8;
  require_fits_in_memory(options.size, "an SVG of dots");
  Image colors(options.size, PixelFormat::of(options));
  const Drawn drawn =
      draw_bands(scene.attractor, options, false, resources, [&](const Image& band, int top) {
        colors.paste(band, 0, top);
        return nullptr;
      });

  const int fineness = std::clamp(4096 / std::max(options.size.width, options.size.height), 1, 8);
  const Layout layout = lay_out(scene.attractor, options, fineness);
  const auto add_dots_of = [&](const auto& plane) {
    for (int y = plane.rows().top; y < plane.rows().bottom; ++y) {
      for (int x = 0; const auto& cell : plane.row(y)) {
        const Point center = {(x++ + 0.5) / fineness, layout.heading + (y + 0.5) / fineness};
        if (count_of(cell) > 0)
          svg += svg_dot(center, radius,
                         colors.get(static_cast<int>(center.x), static_cast<int>(center.y)));
      }
    }
  };
  const std::unique_ptr<Sampler> sampler =
      make_sampler({scene.attractor, options, layout.window}, resources);
  for (const Rows rows : Rows{0, layout.window.size.height}.cut(128))
    std::visit(add_dots_of, sampler->draw(rows, Detail::counts, resources));
  return drawn;
}

// A large bitmap is cut into strips, because XML parsers limit the length of an attribute.
Drawn add_bitmap(std::string& svg, const Scene& scene, const Resources& resources) {
  const Options& options = scene.options;
  std::vector<PngWriter::Band> strip;
  std::size_t bytes = 0;
  int top = 0;
  const auto add_strip = [&] {
    Size size = {options.size.width, 0};
    for (const PngWriter::Band& band : strip) size.height += band.rows;
    std::string png;
    PngWriter writer(append_to(png), size, PixelFormat::of(options), {});
    for (const PngWriter::Band& band : strip) writer.add(band);
    writer.finish();
    svg += svg_image(png, top, size);
    // A viewer that scales the picture would show a seam, so opaque strips overlap by one band.
    strip.erase(strip.begin(), strip.end() - (options.background ? 1 : 0));
    top += size.height - (strip.empty() ? 0 : strip.front().rows);
    bytes = 0;
  };
  const Drawn drawn =
      draw_bands(scene.attractor, options, false, resources, [&](const Image& pixels, int) {
        return [&, band = PngWriter::compress(pixels)] {
          if (bytes > limits::svg_attribute_bytes) add_strip();
          bytes += strip.emplace_back(band).chunk.size();
        };
      });
  add_strip();
  return drawn;
}

}  // namespace

Target to_svg_content(std::string& svg, std::size_t number) {
  return [&svg, number](const Job& job, const Resources& resources) {
    const auto& [attractor, options] = job.scene;
    const double corners = count_svg_corners(attractor);
    require_few_corners(corners);
    const Layout layout = lay_out(attractor, options, 1);
    Drawn drawn;
    std::string figure;
    if (options.samples <= limits::svg_dots && !attractor.stage) {
      drawn = add_dots(figure, job.scene, resources);
      drawn.medium = Medium::svg_dots;
    } else if (corners > 0) {
      figure = svg_shapes(job.scene, layout);
      drawn = {layout.window, figure.empty() ? Spread::none : Spread::wide};
      drawn.medium = Medium::svg_shapes;
    } else {
      drawn = add_bitmap(figure, job.scene, resources);
      drawn.medium = Medium::svg_bitmap;
    }
    svg = svg_clipped(figure + svg_marks(layout.marks_inside), layout.plot, number) +
          svg_marks(layout.marks_around) + svg_marks(heading_marks(options));
    if (resources.wants_digest) drawn.digest.emplace().add(bytes_of(svg));
    return drawn;
  };
}

}  // namespace ifsrender
