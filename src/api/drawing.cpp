// The members of `Preset` that draw it, or work out facts about it.
#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "api/boundary.hpp"
#include "model/orbit.hpp"
#include "output/picture_file.hpp"
#include "preset/json.hpp"
#include "render/strips.hpp"
#include "run/facts.hpp"
#include "run/notices.hpp"

namespace ifsrender {
namespace {

// Band by band, so that the picture is in memory only once.
Drawn draw_into(std::vector<std::uint8_t>& bytes, PixelFormat format, const Scene& scene,
                const Resources& resources) {
  const Size size = scene.options.size;
  require_fits_in_memory(size, "a picture in memory");
  bytes.resize(format.bytes() * static_cast<std::size_t>(size.pixels()));
  const auto row_bytes = static_cast<std::ptrdiff_t>(format.bytes()) * size.width;
  Renderer renderer(scene.attractor, scene.options, resources);
  renderer.draw([&](Image band, int top) {
    if (band.format() != format) {
      Image converted(band.size(), format);
      converted.paste(band, 0, 0);
      band = std::move(converted);
    }
    std::ranges::copy(band.bytes(), bytes.begin() + top * row_bytes);
    return nullptr;
  });
  return {renderer.window(), renderer.spread(), {}, renderer.has_holes()};
}

}  // namespace

void Preset::Content::draw(
    int threads,
    const std::function<Drawn(const Document&, const Scene&, const Resources&)>& use) const {
  say(guarded([&] {
    const Resources resources = resources_with(threads);
    Document read = document;
    const Scene scene = read_scene_to_draw(read, resources);
    for (std::string& notice : notices_about(read, scene, use(read, scene, resources)))
      read.notices.push_back(std::move(notice));
    return read.notices;
  }));
}

Picture Preset::render(int threads) const {
  Picture picture;
  content_->draw(threads, [&](const Document&, const Scene& scene, const Resources& resources) {
    const PixelFormat format = PixelFormat::of(scene.options);
    const Size size = scene.options.size;
    picture = {size.width, size.height, format.channels, format.depth, {}};
    return draw_into(picture.bytes, format, scene, resources);
  });
  return picture;
}

Raster<std::uint8_t> Preset::render_rgba(int threads) const {
  Raster<std::uint8_t> raster;
  content_->draw(threads, [&](const Document&, const Scene& scene, const Resources& resources) {
    raster = {scene.options.size.width, scene.options.size.height, {}};
    return draw_into(raster.values, {4, 8}, scene, resources);
  });
  return raster;
}

Raster<std::uint64_t> Preset::render_counts(int threads) const {
  Raster<std::uint64_t> raster;
  content_->draw(threads, [&](const Document&, const Scene& scene, const Resources& resources) {
    const Size size = scene.options.size;
    require_fits_in_memory(size, "a picture in memory");
    raster = {size.width, size.height, {}};
    raster.values.reserve(static_cast<std::size_t>(size.pixels()));
    return draw_count_rows(scene, resources, [&](std::span<const std::uint64_t> row) {
      raster.values.insert(raster.values.end(), row.begin(), row.end());
    });
  });
  return raster;
}

std::string Preset::encode(std::string_view format, int threads) const {
  std::string encoded;
  content_->draw(threads,
                 [&](const Document& document, const Scene& scene, const Resources& resources) {
                   const FileFormat chosen = format_of("picture." + std::string(format));
                   require_fit(chosen, scene.options.size, PixelFormat::of(scene.options));
                   return draw_encoded(
                       document, scene, chosen,
                       [&](Bytes bytes) { encoded.append(bytes.begin(), bytes.end()); }, resources);
                 });
  return encoded;
}

void Preset::write(const std::string& path, int threads) const {
  content_->draw(threads,
                 [&](const Document& document, const Scene& scene, const Resources& resources) {
                   return draw_to_file(document, scene, path, resources);
                 });
}

std::string Preset::info_json(int threads) const {
  std::string json = guarded([&] {
    const Scene scene = read_system_scene(content_->document);
    return compact_json(as_json(find_facts(scene.attractor, resources_with(threads))));
  });
  content_->say(content_->document.notices);
  return json;
}

std::vector<OrbitPoint> Preset::points(std::uint64_t count) const {
  if (count > limits::points_in_memory)
    fail("{} points are past the limit of {} in memory", count, limits::points_in_memory);
  std::vector<OrbitPoint> found;
  guarded([&] {
    const Scene scene = read_system_scene(content_->document);
    const System& system = scene.attractor.system;
    Orbit orbit(system, scene.attractor.chain, scene.options.seed, scene.options.start);
    found.reserve(static_cast<std::size_t>(count));
    for (std::uint64_t i = 0; i < count; ++i) {
      const Orbit::Step step = orbit.next();
      if (step.drawn) found.push_back({step.point.x, step.point.y, system.own_number(step.part)});
    }
  });
  content_->say(content_->document.notices);
  return found;
}

}  // namespace ifsrender
