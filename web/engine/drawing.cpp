// The requests that draw a preset, or measure it.
#include <array>
#include <string>
#include <utility>
#include <vector>
#include "messages.hpp"
#include "model/contraction.hpp"
#include "model/orbit.hpp"
#include "options/option_table.hpp"
#include "output/svg_picture.hpp"
#include "overlay/layout.hpp"
#include "plain_png.hpp"
#include "preset/json.hpp"
#include "preset/system_reader.hpp"
#include "requests.hpp"
#include "run/draw.hpp"
#include "run/facts.hpp"

namespace ifsrender::web {
namespace {

// What `view` would have to be for the same picture. Axes and a legend stand outside it.
Box plot_box(const Drawn& drawn, Size size) {
  const Box& box = drawn.window.box;
  const Point pixel = {box.width() / size.width, box.height() / (size.height - drawn.heading)};
  return {box.xmin + pixel.x * drawn.plot.xmin, box.xmax - pixel.x * (size.width - drawn.plot.xmax),
          box.ymin + pixel.y * (size.height - drawn.plot.ymax),
          box.ymax - pixel.y * (drawn.plot.ymin - drawn.heading)};
}

// Each has the colour that it would have, or does have, in a picture that is coloured by map.
Value describe_maps(const Document& document, const Scene& scene) {
  const std::span<const Map> own = scene.attractor.system.own_maps();
  std::vector<Map> maps(own.begin(), own.end());
  if (scene.options.color_by == ColorBy::density &&
      scene.attractor.system.kind == SystemKind::maps) {
    maps = read_maps(Field(document)).maps;
    fill_colors(maps, distinct_colors(maps.size()));
  }
  Value list = Value::list();
  for (const Map& map : maps) {
    Value& item = list.items.emplace_back(Value::of_map(map.transform));
    item.set("p", Value::of(map.weight));
    item.set("name", Value::of_text(map.name));
    item.set("color", Value::of_text(format_color(map.color.value_or(Color{}))));
  }
  return list;
}

// The number that each slider stands for, even if the preset leaves it out or gives an expression.
Value describe_keys(const Document& document, const System& system) {
  Value keys = Value::object();
  const auto add = [&](std::string_view key, double number) { keys.set(key, Value::of(number)); };
  if (system.kind == SystemKind::polygon) {
    add("polygon.sides", static_cast<double>(system.own_maps().size()));
    add("polygon.ratio", system.maps.front().transform.stretch());
  } else if (system.kind == SystemKind::tree) {
    const Tree tree = read_tree(Field(document).at("tree"), {});
    add("tree.ratio", tree.ratio);
    add("tree.angle", tree.angle);
    add("tree.width", tree.width);
    add("tree.depth", tree.depth.value_or(0));
    add("tree.leaves", tree.leaves ? leaf_radius(tree) : 0);
    add("tree.jitter.angle", tree.angle_jitter);
    add("tree.jitter.length", tree.length_jitter);
  }
  return keys;
}

// The last jump of a game that has a start.
Value describe_jump(const Scene& scene, Point start) {
  const System& system = scene.attractor.system;
  Orbit orbit(system, scene.attractor.chain, scene.options.seed, start);
  Orbit::Step step = {system.placement()(start), 0, true};
  Point from;
  for (std::uint64_t i = 0; i < scene.options.samples; ++i)
    from = std::exchange(step, orbit.next()).point;
  Value jump = Value::object();
  jump.set("from", Value::of_list(std::array{from.x, from.y}));
  jump.set("to", Value::of_list(std::array{step.point.x, step.point.y}));
  jump.set("map", Value::of(static_cast<double>(system.own_number(step.part))));
  return jump;
}

// How many times closer the window is than the one that holds the whole attractor.
double zoom_factor(const Scene& scene, const Drawn& drawn, std::optional<double> whole_margin) {
  Options whole = scene.options;
  if (!whole.view && !whole.hold) return whole.zoom.value_or(1);
  whole.view = whole.hold = std::nullopt;
  whole.zoom = std::nullopt;
  whole.margin = whole_margin.value_or(whole.margin);
  return lay_out(scene.attractor, whole, 1).window.box.width() / drawn.window.box.width();
}

// Typing one wrong number is the usual way to get such a map.
void add_expansion_notice(const Job& job, Notices& notices) {
  const System& system = job.scene.attractor.system;
  const std::optional<std::size_t> map = most_expanding_map(system);
  if (!map) return;
  notices.push_back(
      {NoticeKind::hint,
       format_text(
           "map {} expands {:.3g} times instead of shrinking, so it scatters some points far away",
           *map, system.maps[*map].transform.spectral_radius())});
}

}  // namespace

Answer draw_picture(const Field& request, const Resources& resources) {
  constexpr std::uint64_t max_jumps_shown = 1000;
  const Job job = prepare_job(edited(request));
  const Document& document = job.document;
  const Scene& scene = job.scene;
  // A canvas takes four bytes a pixel. A digest is taken of the pixels as a PNG stores them.
  const PixelFormat format =
      request.find("as_stored") ? PixelFormat::of(scene.options) : PixelFormat{4, 8};
  Answer answer;
  Result result = draw(job, to_pixels(answer.bytes, format), resources);
  add_expansion_notice(job, result.notices);
  const Drawn& drawn = result.drawn;

  const Size size = scene.options.size;
  Value& json = answer.json;
  json.set("width", Value::of(size.width));
  json.set("height", Value::of(size.height));
  json.set("heading", Value::of(drawn.heading));
  json.set("window", Value::of_box(drawn.window.box));
  json.set("plot", Value::of_box(plot_box(drawn, size)));
  json.set("bounds", Value::of_box(scene.attractor.bounds.box));
  json.set("maps", describe_maps(document, scene));
  json.set("keys", describe_keys(document, scene.attractor.system));
  json.set("final", Value::of_map(scene.attractor.system.placement()));
  json.set("samples", Value::of(static_cast<double>(scene.options.samples)));
  json.set("coloring", Value::of_text(find_option("color_by")->get(scene.options)));
  const auto margin = request.find("whole_margin");
  json.set("zoom", Value::of(zoom_factor(scene, drawn,
                                         margin ? std::optional(margin->number()) : std::nullopt)));
  json.set("notices", list_of_notices(result.notices));
  if (scene.options.start && scene.options.samples <= max_jumps_shown)
    json.set("jump", describe_jump(scene, *scene.options.start));
  return answer;
}

Answer save_picture(const Field& request, const Resources& resources) {
  const Job job = prepare_job(edited(request));
  std::string file;
  Image image;
  const bool is_svg = request.at("format").text() == "svg";
  Result result = draw(job, is_svg ? to_svg(append_to(file)) : to_image(image), resources);
  if (!is_svg) file = encode_plain_png(image, {job.recipe(), job.scene.options.dpi.value_or(0)});
  // The page already shows the notices about the picture itself.
  std::erase_if(result.notices,
                [](const Notice& notice) { return notice.kind != NoticeKind::output_format; });
  Answer answer = {Value::object(), {file.begin(), file.end()}};
  answer.json.set("notices", list_of_notices(result.notices));
  return answer;
}

Answer find_dimension(const Field& request) {
  const Scene scene = read_system_scene(edited(request));
  return {*as_json(find_facts(scene.attractor, {})).find("dimension")};
}

}  // namespace ifsrender::web
