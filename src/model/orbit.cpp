#include "model/orbit.hpp"

#include "model/path.hpp"

namespace ifsrender {

Orbit::Orbit(const System& system, const Chain& chain, std::uint64_t seed,
             std::optional<Point> start, std::size_t part)
    : system_(system), chain_(chain), map_count_(system.maps.size()), random_(seed), part_(part) {
  for (const Outline& outline : system.outlines) {
    fans_.push_back({triangles(outline), DiscreteDistribution(triangle_weights(outline))});
  }
  if (start) {
    point_ = *start;
  } else {
    settle();
  }
}

// Runs until the steps taken have shrunk the plane, and with it the starting point's error, below
// what a double can show. Starting on a fixed point serves systems too slow ever to get there.
void Orbit::settle() {
  constexpr int most_steps = 1 << 21;
  double heaviest = 0;
  for (std::size_t i = 0; i < map_count_; ++i) {
    const std::optional<Point> fixed = system_.maps[i].transform.attracting_point();
    if (fixed && chain_.long_run()[i] > heaviest) {
      heaviest = chain_.long_run()[i];
      point_ = *fixed;
    }
  }
  Affine so_far;
  for (int step = 0; step < most_steps && so_far.rough_stretch() > forgotten_in_doubles; ++step) {
    if (next().part >= map_count_) return;
    so_far = system_.maps[part_].transform * so_far;
  }
}

Point Orbit::point_in(const Shape& shape) {
  const Fan& fan = fans_[shape.outline];
  const Affine& triangle = fan.triangles[fan.by_area.sample(random_.bits())];
  Point p = {random_.unit(), random_.unit()};
  if (p.x + p.y > 1) p = Point{1, 1} - p;
  return shape.transform(triangle(p));
}

}  // namespace ifsrender
