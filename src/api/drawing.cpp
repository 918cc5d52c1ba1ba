// The members of `Preset` that draw it, or work out facts about it.
#include "api/boundary.hpp"
#include "base/words.hpp"
#include "output/picture_file.hpp"
#include "preset/json.hpp"
#include "run/facts.hpp"

namespace ifsrender {

void Preset::Content::say(const Notices& notices) const {
  if (!listener) return;
  for (const Notice& notice : notices) {
    // The library has no way to set the columns, and takes an entry only when it loads a file.
    const auto& [key, value, purpose] = notice.advice;
    listener(notice.line(key == "columns" ? ""
                         : key == "entry" ? "give its name when you load the file"
                                          : format_text("set {} to {}", key, value)));
  }
}

void Preset::Content::draw(int threads,
                           const std::function<Target(const Options&)>& target_for) const {
  say(guarded([&] {
    const Resources resources = resources_with(threads, stop);
    Job job = prepare_job(document, resources);
    say(take_early_notices(job));
    return ifsrender::draw(job, target_for(job.scene.options), resources).notices;
  }));
}

Picture Preset::render(int threads) const {
  Picture picture;
  content_->draw(threads, [&](const Options& options) {
    const PixelFormat format = PixelFormat::of(options);
    picture = {options.size.width, options.size.height, format.channels, format.depth, {}};
    return to_pixels(picture.bytes, format);
  });
  return picture;
}

Raster<std::uint8_t> Preset::render_rgba(int threads) const {
  Raster<std::uint8_t> raster;
  content_->draw(threads, [&](const Options& options) {
    raster = {options.size.width, options.size.height, {}};
    return to_pixels(raster.values, {4, 8});
  });
  return raster;
}

Raster<std::uint64_t> Preset::render_counts(int threads) const {
  Raster<std::uint64_t> raster;
  content_->draw(threads, [&](const Options& options) {
    require_fits_in_memory(options.size, "a picture in memory");
    raster = {options.size.width, options.size.height, {}};
    raster.values.reserve(static_cast<std::size_t>(options.size.pixels()));
    return to_counts(
        [&](auto row) { raster.values.insert(raster.values.end(), row.begin(), row.end()); });
  });
  return raster;
}

std::string Preset::encode(std::string_view format, int threads) const {
  std::string encoded;
  content_->draw(threads, [&](const Options&) {
    return to_encoded(format_of("picture." + std::string(format)), append_to(encoded));
  });
  return encoded;
}

void Preset::write(const std::string& path, int threads) const {
  content_->draw(threads, [&](const Options&) { return to_file(path); });
}

std::string Preset::info_json(int threads) const {
  std::string json = guarded([&] {
    const Scene scene = read_system_scene(content_->document);
    return compact_json(
        as_json(find_facts(scene.attractor, resources_with(threads, content_->stop))));
  });
  content_->say(content_->document.notices);
  return json;
}

std::vector<OrbitPoint> Preset::points(std::uint64_t count) const {
  if (count > limits::points_in_memory)
    fail("{} points are past the limit of {} in memory", count, limits::points_in_memory);
  std::vector<OrbitPoint> found;
  guarded([&] {
    found.reserve(static_cast<std::size_t>(count));
    for_each_point(
        read_system_scene(content_->document), count,
        [&](Point point, std::size_t map) {
          found.push_back({point.x, point.y, map});
        },
        content_->stop);
  });
  content_->say(content_->document.notices);
  return found;
}

}  // namespace ifsrender
