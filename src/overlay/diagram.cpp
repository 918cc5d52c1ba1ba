#include "overlay/diagram.hpp"
#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include "model/orbit.hpp"
#include "model/stage.hpp"

namespace ifsrender {

namespace {

// With more maps than this, their boxes and vertices would hide the picture.
constexpr std::size_t max_maps = 64;
constexpr std::uint64_t path_steps = 10;

std::span<const Map> shown_maps(const System& system) {
  return system.own_maps().first(std::min(system.own_maps().size(), max_maps));
}

// Before any final map.
Box box_of(const Attractor& attractor) {
  const System& system = attractor.system;
  Box box;
  if (system.final.is_identity() && system.copies.empty()) {
    box = attractor.bounds.box;
  } else if (system.shapes.empty()) {
    for (const Point corner : attractor.bounds.box.size() > 0 ? hull_of(attractor) : Outline{{}})
      box.add(corner);
  } else {
    box = Attractor(system.unplaced()).bounds.box;
  }
  // A line needs some thickness, to show what a map does to it.
  const double least = box.size() / 8;
  return Box::around(box.center(), std::max(box.width(), least) / 2,
                     std::max(box.height(), least) / 2);
}

std::optional<Label> place_label(const Label& label, Point spot, double clearance, const Box& plot,
                                 std::span<const Box> taken) {
  constexpr std::array<Point, 8> directions = {
      {{1, -1}, {-1, -1}, {1, 1}, {-1, 1}, {0, -1}, {1, 0}, {-1, 0}, {0, 1}}};
  for (int ring = clearance > 0 ? 1 : 0; ring <= 3; ++ring) {
    for (const Point direction : directions) {
      const double gap = 0.8 * clearance + (ring - 1) * 0.6 * label.height;
      const Point shift = {direction.x * (label.box.width() / 2 + gap),
                           direction.y * (label.box.height() / 2 + gap)};
      const Label placed = centered(label, ring == 0 ? spot : spot + shift);
      if (plot.contains(placed.box) &&
          std::ranges::none_of(taken, [&](const Box& box) { return box.meets(placed.box); }))
        return placed;
    }
  }
  return std::nullopt;
}

}  // namespace

Diagram::Diagram(const Attractor& attractor, const Options& options) {
  if (options.has(Annotation::maps)) add_boxes(attractor);
  if (options.has(Annotation::vertices)) add_vertices(attractor.system);
  if (options.has(Annotation::path)) add_path(attractor, options);
}

void Diagram::add_boxes(const Attractor& attractor) {
  const Box box = box_of(attractor);
  const double side = std::min(box.width(), box.height());
  const auto add = [&](const Affine& map, std::optional<Color> color) {
    const Affine place = attractor.system.placement() * map;
    const auto in_corner = [&](double x, double y) {
      return place(Point{box.xmin + x * side, box.ymin + y * side});
    };
    lines_.push_back(
        {{in_corner(0, 0), place(Point{box.xmax, box.ymin}), place(Point{box.xmax, box.ymax}),
          place(Point{box.xmin, box.ymax}), in_corner(0, 0)},
         color});
    // An L has no symmetry, so its image shows a turn or a mirror.
    lines_.push_back({{in_corner(0.07, 0.3), in_corner(0.07, 0.07), in_corner(0.2, 0.07)}, color});
  };
  add({}, std::nullopt);
  for (std::size_t i = 0; const Map& map : shown_maps(attractor.system)) {
    add(map.transform, map.color);
    spots_.push_back({attractor.system.placement()(map.transform(box.center())),
                      std::to_string(i++), map.color, false});
  }
}

void Diagram::add_vertices(const System& system) {
  for (std::size_t i = 0; const Map& map : shown_maps(system)) {
    const std::optional<Point> fixed = map.transform.fixed_point();
    if (fixed && is_in_range(*fixed))
      spots_.push_back({system.placement()(*fixed), "V" + std::to_string(i), map.color});
    ++i;
  }
}

void Diagram::add_path(const Attractor& attractor, const Options& options) {
  const System& system = attractor.system;
  Orbit orbit(system, attractor.chain, options.seed, options.start);
  Line& line = lines_.emplace_back(Line{{system.placement()(orbit.point())}, std::nullopt});
  spots_.push_back({line.points.back(), "0", std::nullopt});
  for (std::uint64_t step = 1; step <= std::min(path_steps, options.samples); ++step) {
    const Orbit::Step next = orbit.next();
    // The path stays in the first copy.
    const Point point = system.placement()(orbit.point());
    line.points.push_back(point);
    spots_.push_back({point, std::to_string(step), to_color(system.part_color(next.part))});
  }
}

Box Diagram::extent() const {
  Box box;
  for (const Line& line : lines_) {
    for (const Point p : line.points) box.add(p);
  }
  for (const Spot& spot : spots_) box.add(spot.place);
  return box;
}

void Diagram::draw(const Canvas& canvas, std::vector<Mark>& marks) const {
  const OverlayStyle& style = canvas.style;
  // A rim of the background keeps a line or a dot clear of ink in its own colour.
  for (const bool is_rim : {true, false}) {
    for (const Line& line : is_rim && !style.paper ? std::span<const Line>() : lines_) {
      Stroke stroke = {line.points, style.line_width * (is_rim ? 2.6 : 1.2),
                       is_rim ? style.paper.value_or(Color{}) : line.color.value_or(style.strong)};
      for (Point& p : stroke.points) p = canvas.to_pixels(p);
      marks.emplace_back(std::move(stroke));
    }
  }
  const double radius = 0.3 * style.text_height;
  std::vector<Box> taken;
  for (const Spot& spot : spots_) {
    if (!spot.has_dot) continue;
    const Point center = canvas.to_pixels(spot.place);
    marks.emplace_back(Disc{center, radius + style.line_width, style.strong});
    marks.emplace_back(
        Disc{center, radius, spot.color.value_or(style.paper.value_or(style.strong))});
    taken.push_back(Box::around(center, 0.7 * radius, 0.7 * radius));
  }
  for (const Spot& spot : spots_) {
    const Point center = canvas.to_pixels(spot.place);
    if (!canvas.plot.contains(center)) continue;
    const std::optional<Label> label =
        place_label(make_label(spot.label, style.text_height, style.strong), center,
                    spot.has_dot ? radius + 2 * style.line_width : 0, canvas.plot, taken);
    if (!label) continue;
    taken.push_back(label->box);
    // A round-ended stroke is a plate for the text to stand on.
    const Point middle = label->box.center();
    const Point half = {std::max(0.0, label->box.width() / 2 - 0.3 * style.text_height), 0};
    if (style.paper)
      marks.emplace_back(Stroke{{middle - half, middle + half}, style.text_height, *style.paper});
    marks.emplace_back(*label);
  }
}

}  // namespace ifsrender
