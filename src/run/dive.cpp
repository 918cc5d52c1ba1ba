#include "run/dive.hpp"
#include <algorithm>
#include <cmath>
#include "base/fail.hpp"
#include "base/numbers.hpp"
#include "base/portable_math.hpp"
#include "model/orbit.hpp"
#include "preset/edit.hpp"
#include "run/draw.hpp"

namespace ifsrender {
namespace {

// The map as the picture shows it. A camera can only turn and magnify, so the map may do no more.
Affine step_of_camera(const Attractor& attractor, std::size_t map) {
  const System& system = attractor.system;
  const std::size_t count = system.own_maps().size();
  if (count == 0) fail("a tree with a depth has no maps to dive into; try tree-infinite");
  if (map >= count) fail("there is no map {}; they run from 0 to {}", map, count - 1);
  if (!system.maps[map].transform.fixed_point()) fail("map {} has no single fixed point", map);
  const std::optional<Affine> back = system.placement().inverse();
  const Affine step =
      back ? system.placement() * system.maps[map].transform * *back : Affine{0, 0, 0, 0};
  if (step.determinant() == 0)
    fail("the camera cannot follow map {}, which flattens the figure", map);
  if (step.determinant() < 0)
    fail("the camera cannot follow map {}, which mirrors the figure", map);
  // Numbers that were rounded to a few digits leave a jump too small to see.
  if (step.determinant() < 0.998 * step.stretch() * step.stretch())
    fail("the camera cannot follow map {}, which shrinks one direction more than another", map);
  if (step.stretch() > 1 - min_shrink) fail("map {} does not shrink, so there is no zoom", map);
  const std::size_t repeated = system.has_each_map_twice ? map + count : map;
  if (attractor.chain.long_run()[repeated] == 0 ||
      attractor.chain.probability(repeated, repeated) == 0)
    fail("map {} is never repeated, so the attractor does not reach its fixed point", map);
  return step;
}

// How near the other maps' ink comes to the point. An orbit may just miss the nearest ink, so this
// errs on the low side.
double clear_radius(const Attractor& attractor, std::size_t map, Point center) {
  Orbit orbit(attractor.system, attractor.chain, 0);
  double nearest = attractor.bounds.box.size();
  for (int i = 0; i < 50'000; ++i) {
    const Orbit::Step step = orbit.next();
    if (attractor.system.own_number(step.part) != map || step.copy != 0)
      nearest = std::min(nearest, length(step.point - center));
  }
  if (nearest < 0.004 * attractor.bounds.box.size())
    fail(
        "other copies of the figure cover the fixed point of map {}, so the zoom would never "
        "repeat",
        map);
  return 0.85 * nearest;
}

// The mean place of the ink around the fixed point, as a fraction of the radius. It is near zero at
// the eye of a spiral, and points down the stem at the tip of a fern.
Point lean_of_ink(const Attractor& attractor, const Affine& step, Point center, double radius) {
  constexpr int points = 256;
  constexpr int max_steps = 10'000;
  const Affine linear = {step.a, step.b, step.c, step.d};
  Orbit orbit(attractor.system, attractor.chain, 0);
  Point sum;
  for (int i = 0; i < points; ++i) {
    orbit.next();
    Point offset = attractor.system.placement()(orbit.point()) - center;
    for (int steps = 0; steps < max_steps && length(offset) > radius; ++steps)
      offset = linear(offset);
    if (length(offset) <= radius) sum = sum + offset;
  }
  return 1 / (points * radius) * sum;
}

// Rules and colours remember earlier maps, so the camera must start that many steps further in.
int steps_to_forget(const Scene& scene, std::size_t map) {
  const System& system = scene.attractor.system;
  int steps = system.transitions.empty() && system.copies.empty() ? 0 : 2;
  if (scene.options.color_by == ColorBy::density) return steps;
  const double kept = scene.options.color_by == ColorBy::map ? 0 : 1 - system.maps[map].color_speed;
  for (double memory = 1; memory > 0.02 && steps < 12; memory *= kept) ++steps;
  return steps;
}

}  // namespace

void aim_dive(Document& document, std::size_t map, double time) {
  const Options own = read_options(document);
  for (const std::string_view key : {"view", "center", "hold"}) set_field(document, key, "null");
  const Scene scene = read_sized_scene(document);
  in_context(document.label() + ": dive", [&] {
    if (own.stage) fail("a stage has a smallest shape, so a zoom into it would never repeat");
    if (own.zoom.value_or(1) < 1)
      fail("a zoom below 1 would start too far away for the loop to close");
    if (own.fit == Fit::stretch) fail("the camera cannot turn a picture that is stretched to fit");
    const System& system = scene.attractor.system;
    const Affine step = step_of_camera(scene.attractor, map);
    const double scale = std::sqrt(step.determinant());
    const Point center =
        system.placement()(system.maps[map].transform.fixed_point().value_or(Point()));
    // The last window must be clear, to its corners, and the first is one step larger.
    const double radius = clear_radius(scene.attractor, map, center) *
                          std::max(portable::pow(scale, steps_to_forget(scene, map) - 1), 1e-7);
    const auto [shorter, longer] = std::minmax(scene.options.size.width, scene.options.size.height);
    const bool is_square = own.size.pixels() == 0;
    const Point lean = 0.8 * lean_of_ink(scene.attractor, step, center, radius);
    const double half =
        radius / (length({1, is_square ? 1 : 1.0 * longer / shorter}) + length(lean));
    const double turn = portable::atan2_degrees(step.c - step.b, step.a + step.d);
    set_field(document, "hold", format_text("{0},{1},{0},{1}", -half, half));
    const double zoom = own.zoom.value_or(1) * portable::pow(scale, -time);
    const Point aim = Affine::similarity(1, -own.rotate.value_or(0), {})(
        center + Affine::similarity(half / zoom, turn * time, {})(lean));
    set_field(document, "center", format_text("{},{}", aim.x, aim.y));
    set_field(document, "zoom", format_number(zoom));
    set_field(document, "rotate", format_number(own.rotate.value_or(0) - turn * time));
  });
}

}  // namespace ifsrender
