// The public API, as a thin layer over the others.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <exception>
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
#include "preset/variation.hpp"

namespace ifsrender {
namespace {

// Only our own kind of error leaves the library.
template <class Action>
auto guarded(Action&& action) {
  try {
    return std::forward<Action>(action)();
  } catch (const Error&) {
    throw;
  } catch (const std::exception& error) {
    throw Error(describe(error));
  }
}

Document read_entry(const std::function<Source()>& open, std::string_view entry) {
  return guarded([&] {
    const Source source = open();
    return source.entries[entry.empty() ? 0 : source.find(entry)].read();
  });
}

void with_scene(Document document, int threads,
                const std::function<void(const Scene&, const Resources&)>& draw) {
  if (threads < 0 || threads > limits::threads)
    fail("threads must be from 0 to {}", limits::threads);
  guarded([&] {
    const Resources resources = {.threads = threads_for(threads), .wants_digest = false};
    draw(read_scene_to_draw(document, resources), resources);
  });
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
  return Preset(Content{read_entry([&] { return open_source(input); }, entry)});
}

Preset Preset::parse(std::string_view content, std::string_view entry) {
  return Preset(Content{read_entry([&] { return parse_source(content, "preset"); }, entry)});
}

Preset Preset::from_maps(std::span<const WeightedMap> maps) {
  if (maps.size() > limits::maps)
    fail("{} maps are past the limit of {}", maps.size(), limits::maps);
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
  return *this = guarded([&] {
    Document document = content_->document;
    in_context(key, [&] { set_field(document, key, value); });
    return Preset(Content{std::move(document)});
  });
}

Preset& Preset::set_weights(std::string_view weights) {
  return *this = guarded([&] {
    Document document = content_->document;
    ifsrender::set_weights(document, weights);
    return Preset(Content{std::move(document)});
  });
}

Preset& Preset::choose_variant(std::uint64_t variant) {
  return *this = guarded([&] {
    Document document = content_->document;
    if (!ifsrender::choose_variant(document, variant))
      fail("{}: it has no variants of its own", document.label());
    return Preset(Content{std::move(document)});
  });
}

Preset& Preset::mutate(double amount, std::uint64_t variant) {
  if (!(amount >= 0 && amount <= 1)) fail("a mutation's amount must be from 0 to 1");
  return *this = guarded([&] {
    Document document = content_->document;
    ifsrender::mutate(document, amount, variant);
    return Preset(Content{std::move(document)});
  });
}

std::string Preset::to_json() const {
  return guarded([&] { return pretty_json(content_->document.root); });
}

Raster<std::uint8_t> Preset::render_rgba(int threads) const {
  Raster<std::uint8_t> raster;
  with_scene(content_->document, threads, [&](const Scene& scene, const Resources& resources) {
    raster = empty_raster<std::uint8_t>(scene.options.size);
    raster.values.resize(4 * static_cast<std::size_t>(scene.options.size.pixels()));
    Renderer(scene.attractor, scene.options, resources).draw([&](const Image& band, int top) {
      Image rgba(band.size(), {4, 8});
      rgba.paste(band, 0, 0);
      std::ranges::copy(rgba.bytes(),
                        raster.values.begin() + std::ptrdiff_t{4} * top * raster.width);
      return nullptr;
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

std::string Preset::encode(std::string_view format, int threads) const {
  std::string encoded;
  with_scene(content_->document, threads, [&](const Scene& scene, const Resources& resources) {
    const FileFormat chosen = format_of("picture." + std::string(format));
    require_fit(chosen, scene.options.size, PixelFormat::of(scene.options));
    draw_encoded(
        content_->document, scene, chosen,
        [&](Bytes bytes) { encoded.append(bytes.begin(), bytes.end()); }, resources);
  });
  return encoded;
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
