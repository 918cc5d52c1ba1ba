#include "output/svg_picture.hpp"
#include <algorithm>
#include <memory>
#include <variant>
#include <vector>
#include "base/limits.hpp"
#include "codec/svg_writer.hpp"
#include "output/svg_bitmap.hpp"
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
      drawn = add_svg_bitmap(figure, job.scene, resources);
      drawn.medium = Medium::svg_bitmap;
    }
    svg = svg_clipped(figure + svg_marks(layout.marks_inside), layout.plot, number) +
          svg_marks(layout.marks_around) + svg_marks(heading_marks(options));
    if (resources.wants_digest) drawn.digest.emplace().add(bytes_of(svg));
    return drawn;
  };
}

Target to_svg(ByteSink sink) {
  return [sink = std::move(sink)](const Job& job, const Resources& resources) {
    const Options& options = job.scene.options;
    std::string content;
    const Drawn drawn = to_svg_content(content)(job, resources);
    // A plotter or a cutter would trace a background too.
    const bool is_bare =
        options.is_outlined && options.stage && !job.document.has_option("background");
    sink(bytes_of(svg_file(content, options.size, is_bare ? std::nullopt : options.background,
                           options.dpi.value_or(0), options.title)));
    return drawn;
  };
}

}  // namespace ifsrender
