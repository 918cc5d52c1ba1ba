// The requests that draw a preset, or measure it.
#include <algorithm>
#include <array>
#include <cstring>
#include <string>
#include <utility>
#include <vector>

#include "model/orbit.hpp"
#include "plain_png.hpp"
#include "preset/json.hpp"
#include "preset/system_reader.hpp"
#include "requests.hpp"
#include "run/facts.hpp"
#include "run/notices.hpp"

namespace ifsrender::web {
namespace {

Value box_as_list(const Box& box) {
  return Value::of_list(std::array{box.xmin, box.xmax, box.ymin, box.ymax});
}

// What `view` would have to be for the same picture. Axes and a legend stand outside it.
Box plot_box(const Renderer& renderer, Size size) {
  const Layout& layout = renderer.layout();
  const Box& box = renderer.window().box;
  const Point pixel = {box.width() / size.width, box.height() / (size.height - layout.heading)};
  return {box.xmin + pixel.x * layout.plot.xmin,
          box.xmax - pixel.x * (size.width - layout.plot.xmax),
          box.ymin + pixel.y * (size.height - layout.plot.ymax),
          box.ymax - pixel.y * (layout.plot.ymin - layout.heading)};
}

// Each has the colour that it would have, or does have, in a picture that is coloured by map.
Value describe_maps(const Document& document, const Scene& scene) {
  const std::span<const Map> own = scene.attractor.system.own_maps();
  std::vector<Map> maps(own.begin(), own.end());
  if (scene.options.color_by == ColorBy::density && document.root.find("maps") != nullptr) {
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
  Orbit::Step step = {system.final(start), 0, true};
  Point from;
  for (std::uint64_t i = 0; i < scene.options.samples; ++i)
    from = std::exchange(step, orbit.next()).point;
  Value jump = Value::object();
  jump.set("from", Value::of_list(std::array{from.x, from.y}));
  jump.set("to", Value::of_list(std::array{step.point.x, step.point.y}));
  jump.set("map", Value::of(static_cast<double>(system.own_number(step.part))));
  return jump;
}

// Four bytes a pixel, as a canvas takes them, or else as a PNG stores them.
std::string draw_bytes(Renderer& renderer, const Options& options, bool as_stored) {
  const std::size_t step = as_stored ? PixelFormat::of(options).bytes() : 4;
  std::string bytes;
  bytes.resize(step * static_cast<std::size_t>(options.size.pixels()));
  renderer.draw([&](const Image& band, int top) {
    const std::span<const std::uint8_t> from = band.bytes();
    char* to = &bytes[step * static_cast<std::size_t>(top * options.size.width)];
    if (band.format().bytes() == step) {
      std::ranges::copy(from, to);
      return nullptr;
    }
    for (std::size_t at = 0; at < from.size(); at += 3, to += 4) {
      std::memcpy(to, &from[at], 3);
      to[3] = '\xff';
    }
    return nullptr;
  });
  return bytes;
}

}  // namespace

Answer draw_picture(const Field& request) {
  constexpr std::uint64_t max_jumps_shown = 1000;
  Document document = edited(request);
  const Scene scene = read_scene_to_draw(document);
  const System& system = scene.attractor.system;
  Renderer renderer(scene.attractor, scene.options, {});
  const bool as_stored = request.find("as_stored").has_value();
  if (!as_stored && scene.options.depth != 8) fail("a canvas is 8 bits deep");
  Answer answer = {Value::object(), draw_bytes(renderer, scene.options, as_stored)};
  const Drawn drawn = {renderer.window(), renderer.spread(), {}, renderer.has_holes()};
  for (std::string& notice : notices_about(document, scene, drawn))
    document.notices.push_back(std::move(notice));

  const Size size = scene.options.size;
  Value& json = answer.json;
  json.set("width", Value::of(size.width));
  json.set("height", Value::of(size.height));
  json.set("heading", Value::of(renderer.layout().heading));
  json.set("window", box_as_list(drawn.window.box));
  json.set("plot", box_as_list(plot_box(renderer, size)));
  json.set("bounds", box_as_list(scene.attractor.bounds.box));
  json.set("maps", describe_maps(document, scene));
  json.set("final", Value::of_map(system.final));
  json.set("samples", Value::of(static_cast<double>(scene.options.samples)));
  json.set("notices", list_of_texts(document.notices));
  if (scene.options.start && scene.options.samples <= max_jumps_shown)
    json.set("jump", describe_jump(scene, *scene.options.start));
  return answer;
}

Answer save_png(const Field& request) {
  Document document = edited(request);
  const Scene scene = read_scene_to_draw(document);
  return {Value::object(),
          encode_plain_png(Renderer(scene.attractor, scene.options, {}).draw_whole(),
                           compact_json(make_recipe(document, scene.options)))};
}

Answer find_dimension(const Field& request) {
  const Scene scene = read_system_scene(edited(request));
  return {*as_json(find_facts(scene.attractor, {})).find("dimension")};
}

}  // namespace ifsrender::web
