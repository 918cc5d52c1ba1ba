#include "options/window.hpp"
#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace ifsrender {
namespace {

// Where the orbits from `start` can go, whatever the seed.
Box orbit_bounds_from(const Attractor& attractor, Point start) {
  Box box = attractor.bounds.box;
  if (attractor.bounds.whole) {
    if (const auto hulls = find_hulls(attractor.graph, {&start, 1})) {
      box.add(drawn_box(attractor.graph, *hulls));
      return box;
    }
  }
  for (const Edge& edge : attractor.graph.states[StateGraph::root].edges)
    box.add(edge.transform(start));
  return box;
}

// The most that rounding can add to the size of an attractor that is a point or a line.
double rounding_noise(const Attractor& attractor, const Box& content) {
  const double usual = 1e-13 * content.magnitude();
  if (content.size() > usual) return usual;
  // So little is left that it matters. Each step's error fades as fast as the maps shrink.
  double slowest = 0;
  for (const Map& map : attractor.system.maps) slowest = std::max(slowest, map.transform.stretch());
  return slowest < 1 ? std::min(usual, 2e-15 * content.magnitude() / (1 - slowest)) : usual;
}

Box with_margin(const Box& content, double noise, const Options& options) {
  // An attractor that is a point or a line has no size of its own to go by.
  const double size = content.size() > noise ? content.size() : std::max(content.magnitude(), 1.0);
  const double width = content.width() > noise ? content.width() : size;
  const double height = content.height() > noise ? content.height() : size;
  const bool flat = width != content.width() || height != content.height();
  if (options.fit == Fit::contain && content.size() > noise) {
    const Box padded = content.padded(options.margin * size);
    if (!flat || options.margin > 0) return padded;
  }
  const Box box = flat ? Box::around(content.center(), width / 2, height / 2) : content;
  const Point border = options.margin * Point{width, height};
  return {box.xmin - border.x, box.xmax + border.x, box.ymin - border.y, box.ymax + border.y};
}

Box with_square_pixels(Box box, Size size) {
  const double spare_width = box.height() * size.width / size.height - box.width();
  const double spare_height = box.width() * size.height / size.width - box.height();
  if (spare_width > 0) {
    box.xmin -= spare_width / 2;
    box.xmax += spare_width / 2;
  } else if (spare_height > 0) {
    box.ymin -= spare_height / 2;
    box.ymax += spare_height / 2;
  }
  return box;
}

// A symmetric system has its axis, and often a stem, in the very middle of the window. If that line
// fell on the edge between two pixels, rounding would scatter it over both. So the window moves by
// a tiny part of its margin, which is far less than a pixel.
Box off_the_pixel_edge(const Box& box, double margin) {
  const Point shift = std::min(margin, 0.04) * 0x1p-16 * Point{box.width(), box.height()};
  return {box.xmin - shift.x, box.xmax - shift.x, box.ymin + shift.y, box.ymax + shift.y};
}

Box content_of(const Attractor& attractor, const Options& options) {
  return options.start ? orbit_bounds_from(attractor, *options.start) : attractor.bounds.box;
}

// The user's coordinates are the system's, and the attractor has been turned already.
Affine turn_of(const Options& options) {
  return Affine::similarity(1, options.rotate.value_or(0), {});
}

std::optional<Point> center_of(const Attractor& attractor, const Options& options) {
  const System& system = attractor.system;
  if (options.center_map)
    return system.placement()(
        system.maps[*options.center_map].transform.fixed_point().value_or(Point{}));
  return options.center && options.rotate ? turn_of(options)(*options.center) : options.center;
}

Box frame_content(const Attractor& attractor, const Options& options, Box content,
                  const Box& also) {
  if (options.view) return options.rotate ? turn_of(options)(*options.view) : *options.view;
  if (options.hold) return *options.hold;
  // Where there are no bounds, the box is around the ink already.
  if (options.frame == Framed::ink && attractor.bounds.whole && !attractor.stage &&
      !options.start) {
    if (const Box ink = visible_box(attractor.system, attractor.chain); ink.size() > 0)
      content = ink;
  }
  content.add(also);
  return with_margin(content, rounding_noise(attractor, content), options);
}

// A kept shape is solid, so a window that is framed on the ink must not cut off its corners.
bool cuts_kept_shape(const Attractor& attractor, const Box& window) {
  const System& system = attractor.system;
  if (system.shapes.empty() || system.kind == SystemKind::tree) return false;
  return std::ranges::any_of(system.outlines.front(), [&](Point corner) {
    return !window.contains(system.placement()(corner));
  });
}

}  // namespace

Affine Window::transform() const {
  const Point origin = to_pixels({0, 0});
  return {size.width / box.width(), 0, 0, -size.height / box.height(), origin.x, origin.y};
}

Box framed_box(const Attractor& attractor, const Options& options, const Box& also) {
  return frame_content(attractor, options, content_of(attractor, options), also);
}

Window choose_window(const Attractor& attractor, const Options& options, Size size,
                     const Box& also) {
  const Box content = content_of(attractor, options);
  const std::optional<Point> center = center_of(attractor, options);
  Box box = frame_content(attractor, options, content, also);
  if (options.fit == Fit::contain) box = with_square_pixels(box, size);
  if (options.frame == Framed::ink && !center && !options.zoom && cuts_kept_shape(attractor, box)) {
    Options whole = options;
    whole.frame = Framed::all;
    return choose_window(attractor, whole, size, also);
  }
  if (center || options.zoom) {
    const double scale = 2 * options.zoom.value_or(1);
    box = Box::around(center.value_or(box.center()), box.width() / scale, box.height() / scale);
  }
  if (!options.view && !center) box = off_the_pixel_edge(box, options.margin);

  if (!(std::min(box.width(), box.height()) > 1e-150)) {
    throw WindowError(
        "the window is too small for double precision to tell its edges apart; zoom out");
  }
  const double rounding = 1e-9 * std::min(box.width(), box.height());
  return {box, size, attractor.bounds.whole && box.padded(rounding).contains(content)};
}

bool is_past_precision(const Attractor& attractor, const Window& window) {
  const Box& box = window.box;
  const Point pixel = {box.width() / window.size.width, box.height() / window.size.height};
  // The final map can carry the rounding of large numbers over to small ones.
  Box before_final;
  const std::vector<Box>& states = attractor.bounds.states;
  if (!states.empty() && attractor.system.shapes.empty()) before_final = states.back();
  const auto largest = [](double low, double high) { return std::max({-low, high, 0.0}); };
  const Point inner = {largest(before_final.xmin, before_final.xmax),
                       largest(before_final.ymin, before_final.ymax)};
  const Affine final = attractor.system.placement();
  const Box& ink = attractor.bounds.box;
  const double x = std::max({largest(box.xmin, box.xmax), largest(ink.xmin, ink.xmax),
                             std::abs(final.a) * inner.x, std::abs(final.b) * inner.y});
  const double y = std::max({largest(box.ymin, box.ymax), largest(ink.ymin, ink.ymax),
                             std::abs(final.c) * inner.x, std::abs(final.d) * inner.y});
  return pixel.x < 0x1p-51 * x || pixel.y < 0x1p-51 * y;
}

}  // namespace ifsrender
