#include "output/svg_shapes.hpp"
#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <vector>
#include "base/fail.hpp"
#include "codec/svg_writer.hpp"
#include "generate/tree.hpp"
#include "geometry/clipping.hpp"
#include "geometry/polylines.hpp"
#include "model/stage.hpp"
#include "options/ink.hpp"
#include "render/pen.hpp"
#include "sample/index_colors.hpp"

namespace ifsrender {
namespace {

// The width in pixels of the stroke around filled shapes. Without it, two shapes of different
// colours would each half cover the pixels between them, and the background would show through.
constexpr double seam_cover = 0.3;

enum class Form { filled, flat, segment };

// The shapes that share one path.
struct Layer {
  std::vector<Outline> outlines;
  std::vector<Disc> discs;
};

// Layers are painted in this order: by rank, and then by form and colour.
using LayerKey = std::tuple<int, Form, Color>;

// A PNG mixes the colours of shapes that overlap, and an SVG cannot. So a kept shape is painted
// over those of the earlier stages, in the mean colour of all the shapes under its centre.
class ColorMixer {
 public:
  /// The shapes must come in the order of `list_shapes`.
  LinearRgb mixed(const PlacedShape& shape, const Outline& corners, LinearRgb own) {
    while (!earlier_.empty() && earlier_.back().depth >= shape.depth) earlier_.pop_back();
    Point center;
    for (const Point corner : corners)
      center = center + 1.0 / static_cast<double>(corners.size()) * corner;
    LinearRgb sum = own;
    float count = 1;
    for (const Earlier& other : earlier_) {
      if (!encloses(other.corners, center)) continue;
      sum = sum + other.color;
      ++count;
    }
    earlier_.push_back({shape.depth, corners, own});
    return 1 / count * sum;
  }

 private:
  struct Earlier {
    int depth;
    Outline corners;
    LinearRgb color;
  };

  std::vector<Earlier> earlier_;
};

std::map<LayerKey, Layer> sort_into_layers(const Scene& scene, const Layout& layout, double pen) {
  const auto& [attractor, options] = scene;
  const bool is_tree = attractor.system.kind == SystemKind::tree;
  const Affine to_pixels = Affine{1, 0, 0, 1, 0, 1.0 * layout.heading} * layout.window.transform();
  const Box visible = layout.plot.padded(pen + 1);
  // Without a stage, a PNG exposes solid shapes to the dense end of the palette.
  const LinearRgb solid = attractor.stage ? solid_color(options) : density_palette(options).at(1);
  std::optional<IndexColors> by_index;
  if (attractor.system.index_palette) by_index.emplace(*attractor.system.index_palette);
  ColorMixer mixer;
  std::set<std::pair<Point, Point>> sides;
  std::map<LayerKey, Layer> layers;
  for (const PlacedShape& shape : list_shapes(attractor)) {
    const Affine place = to_pixels * shape.transform;
    Outline corners = attractor.system.outlines[shape.outline];
    Box box;
    for (Point& corner : corners) box.add(corner = place(corner));
    LinearRgb color = options.color_by == ColorBy::map ? shape.last_color : shape.blended_color;
    if (by_index && shape.index != no_index) color = by_index->at(shape.index);
    if (!is_tree) color = mixer.mixed(shape, corners, color);
    if (!box.meets(visible)) continue;

    const bool is_flat =
        !is_tree && std::abs(place.determinant()) < 1e-3 * place.stretch() * place.stretch();
    const Form form = is_segment(corners) ? Form::segment : is_flat ? Form::flat : Form::filled;
    // A tree's leaves are inked more densely than its wood, so they go in front.
    const bool is_leaf = to_color(shape.last_color) != attractor.system.shapes.front().color;
    const int rank = is_tree ? static_cast<int>(is_leaf) : shape.depth;
    Layer& layer = options.color_by == ColorBy::density ? layers[{0, form, to_color(solid)}]
                                                        : layers[{rank, form, to_color(color)}];
    if (is_tree && shape.outline == disc_outline && place.is_similarity() &&
        box.size() < visible.size()) {
      layer.discs.push_back({place(Point{}), place.stretch(), {}});
      continue;
    }
    if (!visible.contains(box)) corners = clipped(std::move(corners), visible);
    // Where one path has shapes that wind both ways, their overlap would be a hole.
    if (signed_area(corners) < 0) std::reverse(corners.begin(), corners.end());
    std::ranges::transform(corners, corners.begin(), svg_rounded);
    // A plotter or a cutter must not go over a side that two shapes share a second time.
    if (options.is_outlined && is_segment(corners) &&
        !sides.insert(std::minmax(corners[0], corners[1])).second)
      continue;
    if (corners.size() >= 2) layer.outlines.push_back(std::move(corners));
  }
  return layers;
}

}  // namespace

double count_svg_corners(const Attractor& attractor) {
  const double shapes = count_shapes(attractor);
  if (!attractor.stage && !std::isfinite(shapes)) return 0;
  if (shapes > limits::svg_shapes)
    fail("{:.10g} shapes are past the limit of {} for an SVG; write a PNG, which holds any number",
         shapes, limits::svg_shapes);
  // A tree's first outline is its branch. A disc takes no more room than that.
  return shapes * static_cast<double>(attractor.system.outlines.front().size());
}

void require_few_corners(double corners) {
  if (corners > limits::svg_corners)
    fail(
        "the shapes have {:.10g} corners, which is past the limit of {} for an SVG; write a PNG, "
        "which holds any number",
        corners, limits::svg_corners);
}

std::string svg_shapes(const Scene& scene, const Layout& layout) {
  const double pen = pen_width(scene.attractor, scene.options);
  std::string svg;
  for (const auto& [key, layer] : sort_into_layers(scene, layout, pen)) {
    const auto [rank, form, color] = key;
    const double stroke = form == Form::filled ? std::max(0.0, pen - 1 + seam_cover) : pen;
    svg += form == Form::segment ? svg_lines(join_segments(layer.outlines), color, stroke)
                                 : svg_areas(layer.outlines, layer.discs, color, stroke);
  }
  return svg;
}

}  // namespace ifsrender
