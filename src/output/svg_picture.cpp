#include "output/svg_picture.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <memory>
#include <vector>
#include "base/fail.hpp"
#include "codec/svg_writer.hpp"
#include "generate/tree.hpp"
#include "model/stage.hpp"
#include "options/ink.hpp"
#include "overlay/caption.hpp"
#include "render/renderer.hpp"

namespace ifsrender {

namespace {

// Each circle is a line of the file, and with more than this they merge into a density anyway.
constexpr std::uint64_t max_dots = 20'000;
// In pixels. Two shapes that meet would otherwise each half cover the pixels between them.
constexpr double seam_cover = 0.3;

Color color_of(const PlacedShape& shape, const Options& options, Color solid) {
  if (options.color_by == ColorBy::density) return solid;
  return to_color(options.color_by == ColorBy::map ? shape.last_color : shape.blended_color);
}

std::string shapes_of(const Scene& scene, const Layout& layout) {
  const auto& [attractor, options] = scene;
  const std::vector<Outline>& outlines = attractor.system.outlines;
  const Affine to_pixels = Affine{1, 0, 0, 1, 0, 1.0 * layout.heading} * layout.window.transform();
  std::vector<PlacedShape> shapes = list_shapes(attractor);
  const bool is_tree = attractor.system.kind == SystemKind::tree;
  // A tree's leaves are inked more densely than its wood, so they go in front.
  if (is_tree)
    std::stable_partition(shapes.begin(), shapes.end(),
                          [wood = shapes.front().last_color](const PlacedShape& shape) {
                            return to_color(shape.last_color) == to_color(wood);
                          });

  const Color solid = to_color(solid_color(options));
  const double pen = pen_width(attractor, options);
  std::string svg;
  for (const PlacedShape& shape : shapes) {
    const Affine place = to_pixels * shape.transform;
    Outline corners = outlines[shape.outline];
    Box box;
    for (Point& corner : corners) box.add(corner = place(corner));
    if (!box.padded(pen).meets(layout.plot)) continue;
    const Color color = color_of(shape, options, solid);
    if (is_tree && shape.outline == disc_outline && place.is_similarity()) {
      svg += svg_marks(
          std::array<Mark, 1>{Disc{place(Point{}), place.stretch() + seam_cover / 2, color}});
    } else {
      const bool is_line = is_segment(corners) ||
                           std::abs(place.determinant()) < 1e-3 * place.stretch() * place.stretch();
      add_svg_shape(svg, corners, color, is_line && !is_tree ? pen : pen - 1 + seam_cover);
    }
  }
  return svg_shapes(svg);
}

// Each dot is where the sampler put it, in the colour that the picture has there.
std::string dots_of(const Scene& scene, const Resources& resources) {
  Options options = scene.options;
  const double width = pen_width(scene.attractor, options);
  options.quality = Quality::standard;
  options.dot = 1;
  options.supersample = 1;
  options.background = options.background.value_or(Color{255, 255, 255});
  Renderer renderer(scene.attractor, options, resources);
  renderer.omit_overlays();
  const Image colors = renderer.draw_whole();

  const int fineness = std::clamp(4096 / std::max(options.size.width, options.size.height), 1, 8);
  const Layout layout = lay_out(scene.attractor, options, fineness);
  options.color_by = ColorBy::density;
  const std::unique_ptr<Sampler> sampler =
      make_sampler({scene.attractor, options, layout.window}, resources);
  std::vector<Mark> dots;
  for (const Rows rows : Rows{0, layout.window.size.height}.cut(512)) {
    const Density density = sampler->draw(rows, resources);
    for (int y = rows.top; y < rows.bottom; ++y) {
      for (int x = 0; const std::uint32_t count : std::get<Plane<std::uint32_t>>(density).row(y)) {
        const Point center = {(x++ + 0.5) / fineness, layout.heading + (y + 0.5) / fineness};
        if (count == 0) continue;
        const Pixel pixel = colors.get(static_cast<int>(center.x), static_cast<int>(center.y));
        const auto level = [](std::uint16_t value) {
          return static_cast<std::uint8_t>(value / 257);
        };
        dots.emplace_back(Disc{center,
                               std::max(width / 2, 0.56),
                               {level(pixel[0]), level(pixel[1]), level(pixel[2])}});
      }
    }
  }
  return svg_marks(dots);
}

}  // namespace

void require_few_shapes(const Attractor& attractor) {
  const double count = count_shapes(attractor);
  if (count > limits::svg_shapes && (attractor.stage || std::isfinite(count)))
    fail("{:.10g} shapes are past the limit of {} for an SVG; write a PNG, which holds any number",
         count, limits::svg_shapes);
}

Target to_svg_content(std::string& svg) {
  return [&svg](const Job& job, const Resources& resources) {
    const Scene& scene = job.scene;
    const Options& options = scene.options;
    require_few_shapes(scene.attractor);
    const Layout layout = lay_out(scene.attractor, options, 1);
    Drawn drawn = {layout.window};
    std::string figure;
    if (options.samples <= max_dots && !scene.attractor.stage) {
      figure = dots_of(scene, resources);
    } else if (std::isfinite(count_shapes(scene.attractor))) {
      figure = shapes_of(scene, layout);
    } else {
      std::string png;
      drawn = draw_png(scene, "", false, append_to(png), resources);
      figure = svg_image(png, options.size);
    }
    svg = svg_viewport(figure + svg_marks(layout.marks_inside), layout.plot, false) +
          svg_marks(layout.marks_around) + svg_marks(heading_marks(options));
    if (resources.wants_digest) drawn.digest.emplace().add(bytes_of(svg));
    return drawn;
  };
}

}  // namespace ifsrender
