#include "run/camera.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>
#include <string_view>
#include "base/fail.hpp"
#include "base/numbers.hpp"
#include "base/portable_math.hpp"
#include "overlay/layout.hpp"
#include "preset/edit.hpp"
#include "render/dots.hpp"
#include "render/renderer.hpp"
#include "run/draw.hpp"

namespace ifsrender {

namespace {

// Applies a running mean twice. The mean narrows towards the ends, so they stay as they are.
std::vector<double> smoothed(std::vector<double> values, std::size_t radius) {
  for (int pass = 0; pass < 2; ++pass) {
    std::vector<double> means(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      const std::size_t reach = std::min({radius, i, values.size() - 1 - i});
      const std::span<const double> near = std::span(values).subspan(i - reach, 2 * reach + 1);
      means[i] = std::accumulate(near.begin(), near.end(), 0.0) / static_cast<double>(near.size());
    }
    values = std::move(means);
  }
  return values;
}

// At most `count` frames, evenly spaced from the first to the last.
std::vector<std::size_t> spread_over(std::size_t frames, std::size_t count) {
  std::vector<std::size_t> chosen(std::min(frames, count));
  for (std::size_t i = 1; i < chosen.size(); ++i)
    chosen[i] = i * (frames - 1) / (chosen.size() - 1);
  return chosen;
}

// Interpolates geometrically between the values at the key frames, and returns a value for each
// frame.
std::vector<double> filled_in(std::span<const std::size_t> keys, std::span<const Point> values,
                              double Point::*part) {
  std::vector<double> logs = {portable::log(values[0].*part)};
  for (std::size_t key = 1; key < keys.size(); ++key) {
    const auto steps = static_cast<double>(keys[key] - keys[key - 1]);
    const double step = portable::log(values[key].*part / (values[key - 1].*part)) / steps;
    while (logs.size() <= keys[key]) logs.push_back(logs.back() + step);
  }
  logs = smoothed(std::move(logs), std::min<std::size_t>(keys.back() / keys.size() / 2 + 1, 50));
  for (double& value : logs) value = std::max(1.0, portable::exp(value));
  return logs;
}

}  // namespace

Camera::Camera(const AnimationSpec& animation, const Resources& resources) {
  std::vector<FrameInfo> frames;
  resources.threads.in_order(
      animation.frames, 4 * resources.threads.count(), [&](std::size_t frame) -> Threads::Finish {
        try {
          const Document document = animation.document(frame);
          const auto [attractor, options] = read_sized_scene(document);
          const FrameInfo info = {annotated_box(attractor, options), read_options(document).size,
                                  options.has_auto_samples ? 0 : options.samples,
                                  options.dot ? 0 : dot_width(options), PixelFormat::of(options)};
          return [&frames, info] { frames.push_back(info); };
        } catch (const Error& error) {
          // Thrown in its turn, so that the first bad frame is the one named.
          return [message = format_text("{}: {}", animation.name(frame), error.what()),
                  advice = advice_of(error)] { throw AdvisedError(message, advice); };
        }
      });
  for (const FrameInfo& info : frames)
    pixel_format_ = {std::max(pixel_format_.channels, info.format.channels),
                     std::max(pixel_format_.depth, info.format.depth)};
  const Size size = frames.front().size;
  const auto odd =
      std::ranges::find_if(frames, [&](const FrameInfo& info) { return info.size != size; });
  if (animation.needs_one_size && odd != frames.end()) {
    fail_with(
        {"size", "WxH"},
        "{} is {} x {}, but the first is {} x {}, and an animation's frames must all have one size",
        animation.name(static_cast<std::size_t>(odd - frames.begin())), odd->size.width,
        odd->size.height, size.width, size.height);
  }
  // A side that follows the attractor's shape follows that of the whole animation.
  choose_boxes(frames, false);
  if (size.pixels() == 0 && odd == frames.end()) {
    const Size fitted = read_sized_scene(steadied(animation, 0)).options.size;
    settings_.emplace_back("size", format_text("{}x{}", fitted.width, fitted.height));
  }
  if (animation.follows) animation.loops ? follow_in_loop(frames) : choose_boxes(frames, true);
  if (!animation.is_smooth) return;

  const auto [thinnest, boldest] = std::ranges::minmax(frames, {}, &FrameInfo::dot);
  if (thinnest.dot != boldest.dot)
    settings_.emplace_back("dot", format_number(std::ceil(std::sqrt(thinnest.dot * boldest.dot))));
  if (frames.front().samples == 0) choose_samples(animation, resources);
  choose_levels(animation, frames, resources);
}

void Camera::choose_boxes(std::span<const FrameInfo> frames, bool follows) {
  Box all;
  for (const FrameInfo& info : frames) all.add(info.box);
  boxes_.assign(frames.size(), all);
  if (!follows) return;
  // Each edge first goes as far out as any nearby frame needs, so that smoothing crops none.
  const std::size_t radius = std::clamp<std::size_t>(frames.size() / 16, 1, 12);
  for (std::size_t i = 0; i < frames.size(); ++i) {
    boxes_[i] = {};
    for (std::size_t k = i - std::min(i, 2 * radius);
         k <= std::min(i + 2 * radius, frames.size() - 1); ++k)
      boxes_[i].add(frames[k].box);
  }
  for (const auto edge : {&Box::xmin, &Box::xmax, &Box::ymin, &Box::ymax}) {
    std::vector<double> places(boxes_.size());
    std::ranges::transform(boxes_, places.begin(), edge);
    places = smoothed(std::move(places), radius);
    for (std::size_t i = 0; i < boxes_.size(); ++i) boxes_[i].*edge = places[i];
  }
}

// The camera follows three laps, and keeps the middle one, whose ends meet.
void Camera::follow_in_loop(std::span<const FrameInfo> frames) {
  std::vector<FrameInfo> laps;
  for (int lap = 0; lap < 3; ++lap) laps.insert(laps.end(), frames.begin(), frames.end());
  choose_boxes(laps, true);
  boxes_.erase(boxes_.begin(), boxes_.begin() + std::ssize(frames));
  boxes_.resize(frames.size());
}

void Camera::choose_samples(const AnimationSpec& animation, const Resources& resources) {
  std::vector<std::uint64_t> needs;
  for (const std::size_t frame : spread_over(animation.frames, 7)) {
    needs.push_back(prepare_job(steadied(animation, frame), resources).scene.options.samples);
  }
  // The median is used, so that one difficult frame does not slow all the others. Grain also shows
  // less in motion.
  std::ranges::sort(needs);
  settings_.emplace_back("samples", std::to_string(needs[needs.size() / 2]));
}

void Camera::choose_levels(const AnimationSpec& animation, std::span<const FrameInfo> frames,
                           const Resources& resources) {
  const auto reading_at = [&](std::size_t frame) {
    const Scene scene = prepare_job(steadied(animation, frame), resources).scene;
    const Reading reading = Renderer(scene.attractor, scene.options, resources).read_exposure();
    return Point{reading.white, reading.middle};
  };
  // As the game fills in, a dot that has appeared must not fade.
  constexpr std::uint64_t max_single_dots = 2000;
  const auto [fewest, most] = std::ranges::minmax(frames, {}, &FrameInfo::samples);
  if (fewest.samples < most.samples && fewest.samples <= max_single_dots)
    return levels_.assign(frames.size(), {1, 1});

  const std::vector<std::size_t> keys =
      spread_over(animation.frames, std::clamp<std::size_t>(animation.frames / 6, 4, 64));
  std::vector<Point> readings(keys.size());
  std::ranges::transform(keys, readings.begin(), reading_at);
  const std::vector<double> whites = filled_in(keys, readings, &Point::x);
  const std::vector<double> middles = filled_in(keys, readings, &Point::y);
  for (std::size_t i = 0; i < whites.size(); ++i) levels_.push_back({whites[i], middles[i]});
}

Document Camera::steadied(const AnimationSpec& animation, std::size_t frame) const {
  Document document = animation.document(frame);
  steady(document, frame);
  return document;
}

void Camera::steady(Document& document, std::size_t frame) const {
  const auto [xmin, xmax, ymin, ymax] = boxes_[frame];
  if (!document.has_option("view") && !document.has_option("hold")) {
    set_field(document, "hold", format_text("{},{},{},{}", xmin, xmax, ymin, ymax));
    document.is_held_by_camera = true;
  }
  for (const auto& [key, value] : settings_) set_field(document, key, value);
  if (!levels_.empty() && !document.has_option("levels"))
    set_field(document, "levels", format_text("{:.6g},{:.6g}", levels_[frame].x, levels_[frame].y));
}

}  // namespace ifsrender
