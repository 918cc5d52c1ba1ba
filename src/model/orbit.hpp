// The chaos game: one point in double precision, and one random map a step.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>
#include "base/random.hpp"
#include "model/chain.hpp"
#include "model/system.hpp"

namespace ifsrender {

/// Refers to the system and its chain, which must outlive it.
class Orbit {
 public:
  struct Step {
    /// After the final map and the copy.
    Point point;
    /// The map or shape that made the point.
    std::size_t part;
    /// False for a point that the map's opacity hides.
    bool drawn;
    std::uint32_t copy = 0;
  };

  /// Without a `start`, the orbit first runs until it is on the attractor.
  Orbit(const System& system, const Chain& chain, std::uint64_t seed,
        std::optional<Point> start = {})
      : Orbit(system, chain, seed, start, chain.pick_group(seed)) {}
  /// An orbit in the group of the chain that `part` belongs to.
  Orbit(const System& system, const Chain& chain, std::uint64_t seed, std::optional<Point> start,
        std::size_t part);

  Step next() {
    part_ = chain_.after(part_).sample(random_.bits());
    bool drawn = true;
    if (part_ < map_count_) {
      const Map& map = system_.maps[part_];
      point_ = map.transform(point_);
      drawn = map.opacity == 1 || random_.unit() < map.opacity;
    } else {
      point_ = point_in(system_.shapes[part_ - map_count_]);
    }
    if (system_.copies.empty()) return {system_.final(point_), part_, drawn};
    const auto copy = static_cast<std::uint32_t>(copies_.sample(random_.bits()));
    return {system_.copies[copy].transform(system_.final(point_)), part_, drawn, copy};
  }

  /// Fills `steps` with what `next` would give, but faster.
  void take(std::span<Step> steps);
  /// Looks at every `stride`th step, `looks` times, and returns the points that are drawn.
  std::vector<Point> drawn_points(std::size_t looks, std::size_t stride = 1);

  // The state of an orbit whose steps are independent.
  Point point() const { return point_; }
  const Random& random() const { return random_; }

 private:
  struct Fan {
    std::vector<Affine> triangles;
    DiscreteDistribution by_area;
  };

  void settle();
  void follow_in_halves(std::span<Point> points, std::size_t stride);
  Point point_in(const Shape& shape);

  const System& system_;
  const Chain& chain_;
  std::size_t map_count_;
  /// Each step is one independent choice of a map.
  bool is_plain_;
  std::vector<Fan> fans_;
  DiscreteDistribution copies_;
  Random random_;
  Point point_;
  std::size_t part_;
};

/// Whether each step is one independent choice of a map, whose point is always drawn, once.
bool has_plain_steps(const System& system, const Chain& chain);

}  // namespace ifsrender
