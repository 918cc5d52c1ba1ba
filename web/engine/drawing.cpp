// The requests that draw a preset, or measure it.
#include <array>
#include <string>
#include <utility>
#include <vector>
#include "model/orbit.hpp"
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

Resources page_resources() { return {.wants_digest = false}; }

}  // namespace

Answer draw_picture(const Field& request) {
  constexpr std::uint64_t max_jumps_shown = 1000;
  const Job job = prepare_job(edited(request));
  const Document& document = job.document;
  const Scene& scene = job.scene;
  // A canvas takes four bytes a pixel. A digest is taken of the pixels as a PNG stores them.
  const PixelFormat format =
      request.find("as_stored") ? PixelFormat::of(scene.options) : PixelFormat{4, 8};
  Answer answer;
  const Result result = draw(job, to_pixels(answer.bytes, format), page_resources());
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
  json.set("final", Value::of_map(scene.attractor.system.placement()));
  json.set("samples", Value::of(static_cast<double>(scene.options.samples)));
  json.set("notices", list_of_notices(result.notices));
  if (scene.options.start && scene.options.samples <= max_jumps_shown)
    json.set("jump", describe_jump(scene, *scene.options.start));
  return answer;
}

Answer save_png(const Field& request) {
  const Job job = prepare_job(edited(request));
  Image image;
  draw(job, to_image(image), page_resources());
  const std::string png = encode_plain_png(image, job.recipe());
  return {Value::object(), {png.begin(), png.end()}};
}

Answer find_dimension(const Field& request) {
  const Scene scene = read_system_scene(edited(request));
  return {*as_json(find_facts(scene.attractor, {})).find("dimension")};
}

}  // namespace ifsrender::web
