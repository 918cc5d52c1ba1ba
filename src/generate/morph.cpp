#include "generate/morph.hpp"
#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include "base/fail.hpp"
#include "base/portable_math.hpp"

namespace ifsrender {

namespace {

// Not std::lerp, whose rounding differs between libraries.
double part_way(double from, double to, double progress) {
  return (1 - progress) * from + progress * to;
}
Point part_way(Point from, Point to, double progress) {
  return (1 - progress) * from + progress * to;
}

// The same system in other coordinates.
void move_by(const Affine& change, const Affine& back, System& system) {
  for (Map& map : system.maps) map.transform = change * map.transform * back;
}

Affine scaling(Point from, double factor, Point to) {
  return {factor, 0, 0, factor, to.x - factor * from.x, to.y - factor * from.y};
}

// Any matrix is a turn by this angle after a symmetric stretch. A pure mirror is so for every
// angle.
std::optional<double> turn_of(const Affine& m) {
  if (length({m.a + m.d, m.c - m.b}) <= 1e-9 * m.stretch()) return std::nullopt;
  return portable::atan2_degrees(m.c - m.b, m.a + m.d);
}

// Averaging the matrices would collapse a map that turns by half a circle. So this turns the short
// way, and averages only the stretches.
Affine part_way(const Affine& from, const Affine& to, Point center, double progress) {
  double start = turn_of(from).value_or(turn_of(to).value_or(0));
  double sweep = turn_of(to).value_or(start) - start;
  // A mirror is also the opposite turn after the opposite stretch.
  const double period = from.determinant() < 0 || to.determinant() < 0 ? 180 : 360;
  const double whole_turns = period * std::round(sweep / period);
  sweep -= whole_turns;
  if (from.determinant() < 0) start += whole_turns;
  const Affine first = Affine::similarity(1, -start, {}) * from;
  const Affine last = Affine::similarity(1, -start - sweep, {}) * to;
  const Affine stretch = {part_way(first.a, last.a, progress), part_way(first.b, last.b, progress),
                          part_way(first.c, last.c, progress), part_way(first.d, last.d, progress)};
  return Affine::similarity(1, start + progress * sweep,
                            part_way(from(center), to(center), progress)) *
         stretch * Affine{1, 0, 0, 1, -center.x, -center.y};
}

// The share of a figure's area that its copies cover, if they do not overlap.
double coverage_of(const System& system) {
  double sum = 0;
  for (const Map& map : system.maps) sum += std::abs(map.transform.determinant());
  return sum;
}

// A map with several partners is split into equal ones that share its weight, which leaves the
// attractor as it was.
void share_weights(System& system, std::span<const MapPair> pairs, std::size_t MapPair::*side) {
  double sum = 0;
  for (const Map& map : system.maps) sum += map.weight;
  for (std::size_t i = 0; i < system.maps.size(); ++i)
    system.maps[i].weight /= sum * static_cast<double>(std::ranges::count(pairs, i, side));
}

double rule(const System& system, std::size_t from, std::size_t to) {
  return system.transitions.empty() ? 1 : system.transitions[from][to];
}

}  // namespace

Affine fitting_transform(const Attractor& attractor, const Box& frame) {
  const Box& box = attractor.bounds.box;
  return scaling(box.center(), frame.size() / box.size(), frame.center()) * attractor.system.final;
}

System fit_for_morphing(const Attractor& attractor, const Box& frame) {
  constexpr std::size_t max_maps = 256;
  System system = attractor.system;
  if (!system.shapes.empty())
    fail(
        "it cannot morph, because it is made of filled shapes and not only of maps; a tree can "
        "change through its own keys instead");
  if (!system.copies.empty()) fail("it cannot morph, because it has copies; without them it can");
  if (system.maps.size() > max_maps)
    fail("it cannot morph, because its {} maps are past the limit of {}", system.maps.size(),
         max_maps);
  const Box& box = attractor.bounds.box;
  if (!(box.size() > 1e-9 * box.magnitude()))
    fail("it cannot morph, because its attractor is only one point");
  const Affine change = fitting_transform(attractor, frame);
  system.final = {};
  const std::optional<Affine> back = change.inverse();
  if (!back) fail("it cannot morph, because its final map is flat");
  move_by(change, *back, system);
  if (system.transitions.empty())
    std::erase_if(system.maps, [](const Map& map) { return map.weight == 0; });
  system.has_each_map_twice = false;
  return system;
}

Morph::Morph(System from, System to, const Box& frame)
    : from_(std::move(from)),
      to_(std::move(to)),
      center_(frame.center()),
      pairs_(pair_by_likeness(from_.maps, to_.maps, center_, frame.size())),
      from_moments_(moments_of(from_.maps)),
      to_moments_(moments_of(to_.maps)) {
  share_weights(from_, pairs_, &MapPair::first);
  share_weights(to_, pairs_, &MapPair::second);
  enlargement_ = needed_enlargement();
}

System Morph::blended(double progress) const {
  System system;
  for (const auto& [i, j] : pairs_) {
    const Map& from = from_.maps[i];
    const Map& to = to_.maps[j];
    const Affine transform = progress == 0 ? from.transform
                             : progress == 1
                                 ? to.transform
                                 : part_way(from.transform, to.transform, center_, progress);
    system.maps.push_back(
        {transform, part_way(from.weight, to.weight, progress),
         part_way(from.opacity, to.opacity, progress),
         to_color(mix(from_.part_color(i), to_.part_color(j), static_cast<float>(progress))), "",
         static_cast<float>(part_way(from.color_speed, to.color_speed, progress))});
    if (from_.index_palette && to_.index_palette)
      system.maps.back().color_index =
          static_cast<float>(part_way(from_.part_index(i), to_.part_index(j), progress));
    if (from_.transitions.empty() && to_.transitions.empty()) continue;
    // Even a rare step adds many points that the rule forbade, so the rule is relaxed slowly.
    std::vector<double>& row = system.transitions.emplace_back();
    for (const auto& [k, l] : pairs_) {
      const double root =
          part_way(std::sqrt(rule(from_, i, k)), std::sqrt(rule(to_, j, l)), progress);
      row.push_back(root * root);
    }
  }
  return system;
}

// While a reflection passes through a singular map, the attractor would break into dust. The copies
// are enlarged along one smooth curve to cover the worst loss of area. Following the loss exactly
// would look jerky.
double Morph::needed_enlargement() const {
  constexpr int steps = 16;
  constexpr double most = 0.35;
  const double at_ends = std::min({coverage_of(from_), coverage_of(to_), 1.0});
  double least = at_ends;
  for (int step = 1; step < steps; ++step)
    least = std::min(least, coverage_of(blended(static_cast<double>(step) / steps)));
  return least < at_ends ? std::min(std::sqrt(at_ends / least) - 1, most) : 0;
}

void Morph::enlarge(System& system, double progress) const {
  constexpr double max_stretch = 0.85;
  const double hump = 4 * progress * (1 - progress);
  const double growth = 1 + enlargement_ * hump * hump;
  for (Map& map : system.maps) {
    const double room = std::max(1.0, max_stretch / map.transform.stretch());
    map.transform = map.transform * scaling(center_, std::min(growth, room), center_);
  }
}

// Keeps the centre and the size steady, which would otherwise drift during the morph.
void Morph::hold_steady(System& system, double progress) const {
  const std::optional<Moments> own = moments_of(system.maps);
  if (!own || !from_moments_ || !to_moments_) return;
  const Point mean = part_way(from_moments_->mean, to_moments_->mean, progress);
  const double factor =
      part_way(from_moments_->radius(), to_moments_->radius(), progress) / own->radius();
  move_by(scaling(own->mean, factor, mean), scaling(mean, 1 / factor, own->mean), system);
}

System Morph::at(double progress) const {
  System system = blended(progress);
  if (progress == 0 || progress == 1) return system;
  if (enlargement_ > 0) enlarge(system, progress);
  // Blends of contracting maps also contract. Other systems may need to be shrunk a little.
  while (std::ranges::any_of(
      system.maps, [](const Map& map) { return map.transform.stretch() > 1 - min_shrink; })) {
    try {
      return Attractor(system).system;
    } catch (const Error&) {
      for (Map& map : system.maps) map.transform = map.transform * scaling(center_, 0.95, center_);
    }
  }
  hold_steady(system, progress);
  return system;
}

}  // namespace ifsrender
