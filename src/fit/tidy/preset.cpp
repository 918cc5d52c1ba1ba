#include "fit/tidy/preset.hpp"
#include "fit/tidy/colors.hpp"
#include "preset/system_writer.hpp"

namespace ifsrender::fitting {
namespace {

// The last place is worth far less than a pixel, even for a map that barely shrinks.
double to_six_places(double number) { return std::round(number * 1e6) / 1e6 + 0.0; }

Value view_of(const TidyModel& tidy, const Scan& scan, const Subject& subject) {
  const Affine to_pixels =
      Affine::similarity(scan.factor, 0, {}) * subject.to_figure() * tidy.placement;
  const Box view = to_pixels.inverse().value()(
      Box{0, 1.0 * scan.full_size.width, 0, 1.0 * scan.full_size.height});
  return Value::of_box({to_six_places(view.xmin), to_six_places(view.xmax),
                        to_six_places(view.ymin), to_six_places(view.ymax)});
}

void set_colors(Value& render, const Coloring& coloring) {
  if (coloring.is_binary) render.set("tone", Value::of_text("binary"));
  if (coloring.palette.empty()) {
    render.set("color_by", Value::of_text("map"));
  } else if (coloring.palette.size() == 1) {
    render.set("color", Value::of_text(format_color(coloring.palette[0])));
  } else {
    Value& stops = render.set("palette", Value::list());
    for (const Color stop : coloring.palette)
      stops.items.push_back(Value::of_text(format_color(stop)));
  }
}

}  // namespace

Value preset_for(const TidyModel& tidy, const Scan& scan, const Figure& figure,
                 const Subject& subject) {
  const Coloring coloring = choose_colors(figure, subject, tidy.placed());
  System system = tidy.model.system();
  for (Map& map : system.maps) {
    auto& [a, b, c, d, e, f] = map.transform;
    for (double* number : {&a, &b, &c, &d, &e, &f, &map.weight}) *number = to_six_places(*number);
  }
  if (!coloring.by_map.empty()) fill_colors(system.maps, coloring.by_map);

  Value preset = Value::object();
  write_maps(preset, system, 7);
  Value& render = preset.set("render", Value::object());
  render.set("size",
             Value::of_list(std::array{1.0 * scan.full_size.width, 1.0 * scan.full_size.height}));
  render.set("view", view_of(tidy, scan, subject));
  render.set("background", Value::of_text(figure.is_transparent ? "transparent"
                                                                : format_color(figure.background)));
  set_colors(render, coloring);
  return preset;
}

}  // namespace ifsrender::fitting
