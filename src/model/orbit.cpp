#include "model/orbit.hpp"
#include <algorithm>
#include "model/path.hpp"

namespace ifsrender {

Orbit::Orbit(const System& system, const Chain& chain, std::uint64_t seed,
             std::optional<Point> start, std::size_t part)
    : system_(system),
      chain_(chain),
      map_count_(system.maps.size()),
      is_plain_(has_plain_steps(system, chain)),
      random_(seed),
      part_(part) {
  for (const Outline& outline : system.outlines) {
    fans_.push_back({triangles(outline), is_segment(outline)
                                             ? DiscreteDistribution()
                                             : DiscreteDistribution(triangle_weights(outline))});
  }
  if (!system.copies.empty()) copies_ = DiscreteDistribution(weights_of(system.copies));
  if (start) {
    point_ = *start;
  } else {
    settle();
  }
}

// Runs until the steps taken have shrunk the plane, and with it the starting point's error, below
// what a double can show. Starting on a fixed point serves systems too slow ever to get there.
void Orbit::settle() {
  constexpr int max_steps = 1 << 21;
  double heaviest = 0;
  for (std::size_t i = 0; i < map_count_; ++i) {
    const std::optional<Point> fixed = system_.maps[i].transform.attracting_point();
    if (fixed && chain_.long_run()[i] > heaviest) {
      heaviest = chain_.long_run()[i];
      point_ = *fixed;
    }
  }
  Affine so_far;
  for (int step = 0; step < max_steps && so_far.rough_stretch() > forgotten_in_doubles; ++step) {
    if (next().part >= map_count_) return;
    so_far = system_.maps[part_].transform * so_far;
  }
}

void Orbit::take(std::span<Step> steps) {
  if (!is_plain_) {
    for (Step& step : steps) step = next();
    return;
  }
  // Here no choice waits for the step before, and the state stays in registers.
  const DiscreteDistribution& distribution = chain_.after(0);
  const Map* const maps = system_.maps.data();
  const Affine final = system_.final;
  Random random = random_;
  Point point = point_;
  for (Step& step : steps) {
    const std::size_t part = distribution.sample(random.bits());
    point = maps[part].transform(point);
    step = {final(point), part, true};
  }
  random_ = random;
  point_ = point;
}

std::vector<Point> Orbit::drawn_points(std::size_t looks, std::size_t stride) {
  std::vector<Point> points(is_plain_ ? looks : 0);
  if (is_plain_) {
    follow_in_halves(points, stride);
    if (system_.final != Affine{}) std::ranges::transform(points, points.begin(), system_.final);
    return points;
  }
  for (; looks > 0; --looks) {
    for (std::size_t i = 1; i < stride; ++i) next();
    if (const Step step = next(); step.drawn) points.push_back(step.point);
  }
  return points;
}

// This saves 5% of a batch of small pictures.
//
// Each step waits for the one before, so the CPU has room for a second orbit. That one starts
// halfway, with the right random numbers but from a wrong point, which it soon forgets to the last
// bit. The true orbit then corrects its first points, until the two agree.
void Orbit::follow_in_halves(std::span<Point> points, std::size_t stride) {
  const DiscreteDistribution& distribution = chain_.after(0);
  std::vector<PackedAffine> maps;
  maps.reserve(map_count_);
  for (const Map& map : system_.maps) maps.emplace_back(map.transform);
  const auto step = [&](Pair& point, Random& random) {
    point = maps[distribution.sample(random.bits())](point);
  };

  const std::size_t half = points.size() / 2;
  Random random = random_;
  Random ahead = random.after(half * stride);
  Pair point = packed(point_);
  Pair guess = point;
  for (std::size_t i = 0; i < half; ++i) {
    std::size_t left = stride;
    do {
      step(point, random);
      step(guess, ahead);
    } while (--left > 0);
    points[i] = unpacked(point);
    points[half + i] = unpacked(guess);
  }
  for (std::size_t i = half; i < points.size(); ++i) {
    for (std::size_t left = stride; left > 0; --left) step(point, random);
    if (i < 2 * half && unpacked(point) == points[i]) {
      i = 2 * half - 1;
      point = guess;
      random = ahead;
    }
    points[i] = unpacked(point);
  }
  random_ = random;
  point_ = unpacked(point);
}

bool has_plain_steps(const System& system, const Chain& chain) {
  return !chain.has_memory() && system.shapes.empty() && system.copies.empty() &&
         std::ranges::all_of(system.maps, [](const Map& map) { return map.opacity == 1; });
}

Point Orbit::point_in(const Shape& shape) {
  if (const Outline& ends = system_.outlines[shape.outline]; is_segment(ends))
    return shape.transform(ends[0] + random_.unit() * (ends[1] - ends[0]));
  const Fan& fan = fans_[shape.outline];
  const Affine& triangle = fan.triangles[fan.by_area.sample(random_.bits())];
  Point p = {random_.unit(), random_.unit()};
  if (p.x + p.y > 1) p = Point{1, 1} - p;
  return shape.transform(triangle(p));
}

}  // namespace ifsrender
