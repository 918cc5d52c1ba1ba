#include "ifsrender/batch.hpp"
#include <algorithm>
#include "api/boundary.hpp"
#include "api/monitor.hpp"
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "os/capacity.hpp"
#include "output/animation_file.hpp"
#include "run/render.hpp"

namespace ifsrender {
namespace {

// The request refers to the presets.
Request request_for(std::span<const Preset> presets, const PictureOptions& options) {
  if (presets.empty()) fail("presets: the list is empty");
  Request request;
  request.edits = edits_of(options);
  for (const Preset& preset : presets) request.inputs.push_back(PresetAccess::content(preset).name);
  request.preset_of = [presets](std::size_t index) {
    Document document = PresetAccess::content(presets[index]).document;
    document.origin = format_text("presets[{}]: {}", index, document.origin);
    return document;
  };
  request.output_is_literal = true;
  return request;
}

// The batch ends at the first job that fails.
Batch batch_for(const Request& request, Monitor& monitor) {
  return {request, monitor.resources(), monitor, [&monitor](const Report& report) {
            if (report.status != Status::success) throw Error(report.failure);
            monitor.say(report.notices);
          }};
}

std::string describe_pixels(const Options& options) {
  const PixelFormat format = PixelFormat::of(options);
  return format_text("{} x {} pixels with {} channels of {} bits", options.size.width,
                     options.size.height, format.channels, format.depth);
}

PictureStack empty_stack(std::size_t count, const Options& options) {
  const PixelFormat format = PixelFormat::of(options);
  const std::uint64_t each = static_cast<std::uint64_t>(options.size.pixels()) * format.bytes();
  if (each > memory_limit() / count)
    fail("presets: {} pictures of {} are past the {} MiB of memory here", count,
         describe_pixels(options), memory_limit() >> 20);
  return {count,           options.size.width, options.size.height,
          format.channels, format.depth,       std::vector<std::uint8_t>(count * each)};
}

// The command makes the same choice: a sweep of one system is smooth, and a list of systems is not.
bool come_from_one_system(std::span<const Preset> presets) {
  return std::ranges::all_of(presets, [&](const Preset& preset) {
    return !preset.is_random() &&
           PresetAccess::content(preset).name == PresetAccess::content(presets.front()).name;
  });
}

}  // namespace

PictureStack render_many(std::span<const Preset> presets, const PictureOptions& options,
                         const Control& control) {
  Monitor monitor(control);
  return monitor.run([&] {
    const Request request = request_for(presets, options);
    Batch batch = batch_for(request, monitor);
    const Options first = read_sized_scene(batch.document(0)).options;
    PictureStack stack = empty_stack(presets.size(), first);
    const std::size_t each = stack.bytes.size() / stack.count;
    const auto draw_job = [&](std::size_t index, const Job& job, const Resources& resources) {
      const Options& own = job.scene.options;
      if (own.size != first.size || PixelFormat::of(own) != PixelFormat::of(first))
        fail("{}: it has {}, but the first has {}; set size, background and depth for them all",
             job.document.label(), describe_pixels(own), describe_pixels(first));
      const std::span<std::uint8_t> bytes = std::span(stack.bytes).subspan(index * each, each);
      return Report().with(draw(job, to_bytes(bytes), resources));
    };
    batch.run({.draw = draw_job, .file_of = [](std::size_t) { return ""; }, .has_own_file = false});
    return stack;
  });
}

std::vector<Preset> morph(std::span<const Preset> presets, std::size_t frames,
                          const PictureOptions& options, const Control& control) {
  Monitor monitor(control);
  return monitor.run([&] {
    if (presets.size() < 2) fail("presets: a morph needs two or more");
    require_between("frames", static_cast<double>(frames), 2, limits::jobs);
    Request request = request_for(presets, options);
    request.morph_frames = frames;
    const JobList jobs(request);
    const Resources resources = monitor.resources();
    monitor.expect(jobs.size());
    std::vector<Preset> morphed;
    for (std::size_t job = 0; job < jobs.size(); ++job) {
      resources.threads.stop().check();
      morphed.push_back(PresetAccess::make(jobs.document(job), jobs.name(job)));
      monitor.advance(1, 0);
    }
    return morphed;
  });
}

void write_animation(std::span<const Preset> presets, const std::string& path,
                     const AnimationOptions& options, const Control& control) {
  Monitor monitor(control);
  monitor.run([&] {
    if (!is_animation_file(path))
      fail("{}: an animation's name must end in .gif, .apng, .mp4 or .webm", path);
    require_between("fps", options.fps, limits::min_fps, limits::fps);
    Request request = request_for(presets, options.picture);
    request.output = path;
    request.fps = options.fps;
    request.bounces = options.bounce;
    request.camera = options.follow ? CameraMotion::follow : CameraMotion::fixed;
    request.inputs_are_smooth = options.smooth.value_or(come_from_one_system(presets));
    request.edits.prefers_fine = true;
    Batch batch = batch_for(request, monitor);
    render(batch);
  });
}

void write_sheet(std::span<const Preset> presets, const std::string& path,
                 const SheetOptions& options, const Control& control) {
  Monitor monitor(control);
  monitor.run([&] {
    require_between("columns", options.columns, 0, limits::picture_side);
    Request request = request_for(presets, options.picture);
    if (!options.captions.empty()) request.inputs = options.captions;
    if (request.inputs.size() != presets.size())
      fail("captions: there are {} for {} presets", options.captions.size(), presets.size());
    request.output = path;
    request.is_sheet = true;
    request.sheet_columns = options.columns;
    Batch batch = batch_for(request, monitor);
    render(batch);
  });
}

}  // namespace ifsrender
