// The public API, as a thin layer over the others.
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/fail.hpp"
#include "base/limits.hpp"
#include "ifsrender/ifsrender.hpp"
#include "image/renderer.hpp"
#include "image/strips.hpp"
#include "job/picture_file.hpp"
#include "job/source_file.hpp"
#include "os/capacity.hpp"
#include "preset/builtin.hpp"
#include "preset/edit.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

Document read_entry(const Source& source, std::string_view entry) {
  return source.entries[entry.empty() ? 0 : source.find(entry)].read();
}

void with_scene(const Document& document, int threads,
                const std::function<void(const Scene&, const Resources&)>& draw) {
  if (threads < 0 || threads > limits::threads)
    fail("threads must be from 0 to {}", limits::threads);
  const Scene scene = read_scene(document);
  const Resources resources = {threads > 0 ? threads : usable_cores()};
  draw(scene, resources);
}

template <class T>
Raster<T> empty_raster(Size size) {
  require_room(size, "a picture in memory");
  return {size.width, size.height, {}};
}

}  // namespace

struct Preset::Content {
  Document document;
};

Preset::Preset(Content content) : content_(std::make_shared<Content>(std::move(content))) {}

Preset Preset::load(const std::string& input, std::string_view entry) {
  return Preset(Content{read_entry(open_source(input), entry)});
}

Preset Preset::parse(std::string_view content, std::string_view entry) {
  return Preset(Content{read_entry(parse_source(content, "preset"), entry)});
}

Preset Preset::from_maps(std::span<const WeightedMap> maps) {
  Value list = Value::list();
  for (const auto& [a, b, c, d, e, f, weight] : maps) {
    if (!std::isfinite(a + b + c + d + e + f + weight)) {
      fail("map {} has a number that is not finite", list.items.size());
    }
    list.items.emplace_back(Value::of_map({a, b, c, d, e, f})).set("p", Value::of(weight));
  }
  return Preset(Content{{"preset", preset_of_maps("", std::move(list))}});
}

Preset& Preset::set(std::string_view key, std::string_view value) {
  Document document = content_->document;
  in_context(key, [&] { set_field(document, key, value); });
  return *this = Preset(Content{std::move(document)});
}

std::string Preset::to_json() const { return pretty_json(content_->document.root); }

Raster<std::uint8_t> Preset::render_rgba(int threads) const {
  Raster<std::uint8_t> raster;
  with_scene(content_->document, threads, [&](const Scene& scene, const Resources& resources) {
    raster = empty_raster<std::uint8_t>(scene.options.size);
    Renderer(scene.attractor, scene.options, resources).draw([&](const Image& strip) {
      Image rgba(strip.size(), {4, 8});
      rgba.paste(strip, 0, 0);
      raster.values.insert(raster.values.end(), rgba.bytes().begin(), rgba.bytes().end());
    });
  });
  return raster;
}

Raster<std::uint64_t> Preset::render_counts(int threads) const {
  Raster<std::uint64_t> raster;
  with_scene(content_->document, threads, [&](const Scene& scene, const Resources& resources) {
    raster = empty_raster<std::uint64_t>(scene.options.size);
    raster.values = count_whole(scene.attractor, scene.options, resources);
  });
  return raster;
}

void Preset::write(const std::string& path, int threads) const {
  with_scene(content_->document, threads, [&](const Scene& scene, const Resources& resources) {
    draw_to_file(content_->document, scene, path, resources);
  });
}

std::vector<std::string> builtin_names() {
  std::vector<std::string> names;
  for (const Builtin& builtin : builtin_presets()) names.emplace_back(builtin.name);
  return names;
}

std::string_view version() { return IFSRENDER_VERSION; }

}  // namespace ifsrender
