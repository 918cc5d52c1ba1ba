#include "preset/morphing.hpp"
#include <array>
#include <string_view>
#include "base/fail.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "options/ink.hpp"
#include "preset/edit.hpp"
#include "preset/shape_reader.hpp"
#include "preset/system_writer.hpp"

namespace ifsrender {

namespace {

// Colouring by the last map is blending at full speed. A palette is shared out among the maps.
void color_maps(System& system, const Options& options) {
  const Palette palette = density_palette(options);
  for (std::size_t i = 0; Map & map : system.maps) {
    const double share = system.maps.size() > 1 ? static_cast<double>(i++) /
                                                      static_cast<double>(system.maps.size() - 1)
                                                : 1;
    if (options.color_by == ColorBy::map) map.color_speed = 1;
    if (options.color_by == ColorBy::density) map.color = to_color(palette.at(0.4 + 0.45 * share));
  }
}

}  // namespace

Morphing::Morphing(std::vector<Document> stops) {
  std::vector<System> systems;
  Box frame;
  for (const Document& stop : stops) {
    const Scene scene = read_system_scene(stop);
    if (systems.empty()) frame = scene.attractor.bounds.box;
    systems.push_back(
        in_context(stop.label(), [&] { return fit_for_morphing(scene.attractor, frame); }));
    Outline& shape = shapes_.emplace_back(read_outline(Field(stop)).value_or(Outline{}));
    std::ranges::transform(shape, shape.begin(), fitting_transform(scene.attractor, frame));
    color_maps(systems.back(), options_.emplace_back(read_scene_options(stop)));
    blends_palettes_ = blends_palettes_ && scene.options.color_by == ColorBy::density;
    if (systems.back().index_palette) index_palettes_.push_back(*systems.back().index_palette);
  }
  if (index_palettes_.size() < stops.size()) index_palettes_.clear();
  for (std::size_t i = 1; i < systems.size(); ++i)
    legs_.emplace_back(systems[i - 1], systems[i], frame);
  first_ = {"morph", std::move(stops.front().root)};
  // The morph's own colours replace the stops', so these edits are used although the keys change.
  first_.edited = stops.front().edited;
  std::erase_if(first_.edited, [](const std::string& path) {
    return !path.starts_with("render.") || is_listed(path, "render.color render.palette");
  });
  for (const std::string_view key : {"name", "description", "shape"}) first_.root.erase(key);
}

Document Morphing::at(std::size_t leg, double progress) const {
  Document document = first_;
  blend_look(document, leg, progress);
  write_maps(document.root, legs_[leg].at(progress), 15);
  if (const Outline shape = shape_at(leg, progress);
      !shape.empty() && document.has_option("stage")) {
    Value& corners = document.root.set("shape", Value::list());
    for (const Point p : shape) corners.items.push_back(Value::of_list(std::array{p.x, p.y}));
  }
  return document;
}

// One segment moves to another. Polygons could cross themselves on the way, so they switch halfway.
Outline Morphing::shape_at(std::size_t leg, double progress) const {
  const Outline& from = shapes_[leg];
  const Outline& to = shapes_[leg + 1];
  if (is_segment(from) && is_segment(to)) {
    Outline ends = {from[0] + progress * (to[0] - from[0]), from[1] + progress * (to[1] - from[1])};
    if (ends[0] != ends[1]) return ends;
  }
  return progress < 0.5 ? from : to;
}

Palette Morphing::index_palette_at(std::size_t leg, float share) const {
  // So many stops keep the bands of a flame's palette.
  constexpr int steps = 252;
  const Palette& from = index_palettes_[leg];
  const Palette& to = index_palettes_[leg + 1];
  Palette palette;
  for (int i = 0; i <= steps; ++i) {
    const double index = 1.0 * i / steps;
    palette.stops.push_back(
        to_color(mix(from.at(from.position_for(index)), to.at(to.position_for(index)), share)));
  }
  return palette;
}

void Morphing::blend_look(Document& document, std::size_t leg, double progress) const {
  const Options& from = options_[leg];
  const Options& to = options_[leg + 1];
  const auto share = static_cast<float>(progress);
  // So many stops hold those of a palette of two, three, four, five or seven.
  constexpr int steps = 12;
  Palette palette;
  for (int i = 0; i <= steps; ++i)
    palette.stops.push_back(to_color(mix(density_palette(from).at(1.0 * i / steps),
                                         density_palette(to).at(1.0 * i / steps), share)));
  set_field(document, "color", "null");
  const bool by_index = !index_palettes_.empty();
  if (by_index) palette = index_palette_at(leg, share);
  set_field(document, "palette", blends_palettes_ || by_index ? format_palette(palette) : "null");
  set_field(document, "color_by", by_index ? "index" : blends_palettes_ ? "density" : "blend");
  if (from.background && to.background)
    set_field(
        document, "background",
        format_color(to_color(mix(to_linear(*from.background), to_linear(*to.background), share))));
  if (options_.front().is_fine() && (from.dot || to.dot))
    set_field(document, "dot",
              format_number((1 - progress) * from.dot.value_or(1) + progress * to.dot.value_or(1)));
}

}  // namespace ifsrender
