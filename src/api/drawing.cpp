// The members of `Preset` that draw it, or work out facts about it.
#include <algorithm>
#include <cmath>
#include "api/boundary.hpp"
#include "api/monitor.hpp"
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "output/picture_file.hpp"
#include "preset/json.hpp"
#include "preset/system_reader.hpp"
#include "run/facts.hpp"

namespace ifsrender {
namespace {

std::function<Target(const Options&)> target_in(Picture& picture) {
  return [&picture](const Options& options) {
    const PixelFormat format = PixelFormat::of(options);
    picture = {options.size.width, options.size.height, format.channels, format.depth, {}};
    return to_pixels(picture.bytes, format);
  };
}

// Weights that already add up to 1, but for rounding, keep their digits.
double total_weight(std::span<const Map> maps) {
  double total = 0;
  for (const Map& map : maps) total += map.weight;
  return total == 0 || std::abs(total - 1) < 1e-12 ? 1 : total;
}

// What a list of maps leaves out of this system. It is empty if the maps are the whole system.
std::string parts_besides_maps(const System& system) {
  const bool has_opacity =
      std::ranges::any_of(system.maps, [](const Map& map) { return map.opacity != 1; });
  std::vector<std::string_view> parts;
  if (!system.transitions.empty()) parts.emplace_back("rules for which map may follow which");
  if (!system.final.is_identity()) parts.emplace_back("final map");
  if (!system.copies.empty()) parts.emplace_back("copies");
  if (has_opacity) parts.emplace_back("opacities");
  return join(parts, ", and its ");
}

}  // namespace

Control Preset::Content::control_with(int threads) const {
  Control own = control;
  own.threads = threads;
  return own;
}

Result Preset::Content::draw(int threads, const std::function<Target(const Options&)>& target_for,
                             bool wants_digest) const {
  Monitor monitor(control_with(threads));
  return monitor.run([&] {
    Resources resources = monitor.resources();
    Job job = prepare_job(document, resources);
    monitor.say(take_early_notices(job));
    resources.advance = monitor.advancer();
    resources.wants_digest = wants_digest;
    Result result = ifsrender::draw(job, target_for(job.scene.options), resources);
    monitor.say(result.notices);
    return result;
  });
}

Picture Preset::render(int threads) const {
  Picture picture;
  content_->draw(threads, target_in(picture));
  return picture;
}

Drawing Preset::draw(int threads) const {
  Drawing drawing;
  const Result result = content_->draw(threads, target_in(drawing.picture), true);
  // The window starts under the captions.
  const Box& box = result.drawn.window.box;
  const int heading = result.drawn.heading;
  const double top = box.ymax + box.height() * heading / (result.size.height - heading);
  drawing.extent = {box.xmin, box.xmax, box.ymin, top};
  drawing.samples = result.samples;
  drawing.digest = result.drawn.digest.value_or(Digest()).hex();
  return drawing;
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

std::vector<WeightedMap> Preset::maps() const {
  Monitor monitor(content_->control);
  return monitor.run([&] {
    const Document& document = content_->document;
    const System system = read_system(document);
    if (system.kind == SystemKind::tree)
      fail("{}: a tree has filled shapes, so it cannot be given as maps", document.label());
    if (const std::string parts = parts_besides_maps(system); !parts.empty())
      monitor.notice(
          {NoticeKind::hint,
           format_text("{}: its maps alone give another picture, because they lack its {}",
                       document.label(), parts)});
    const double total = total_weight(system.own_maps());
    std::vector<WeightedMap> maps;
    for (const Map& map : system.own_maps()) {
      const auto [a, b, c, d, e, f] = map.transform;
      maps.push_back({a, b, c, d, e, f, map.weight / total});
    }
    return maps;
  });
}

std::string Preset::info_json(int threads) const {
  Monitor monitor(content_->control_with(threads));
  return monitor.run([&] {
    const Scene scene = read_system_scene(content_->document);
    const Facts facts = find_facts(scene.attractor, monitor.resources());
    monitor.say(content_->document.notices);
    return compact_json(as_json(facts));
  });
}

std::vector<OrbitPoint> Preset::points(std::uint64_t count) const {
  if (count > limits::points_in_memory)
    fail("{} points are past the limit of {} in memory", count, limits::points_in_memory);
  Monitor monitor(content_->control_with(1));
  return monitor.run([&] {
    std::vector<OrbitPoint> found;
    found.reserve(static_cast<std::size_t>(count));
    for_each_point(
        read_system_scene(content_->document), count,
        [&](Point point, std::size_t map) {
          found.push_back({point.x, point.y, map});
        },
        monitor.resources().threads.stop());
    monitor.say(content_->document.notices);
    return found;
  });
}

}  // namespace ifsrender
