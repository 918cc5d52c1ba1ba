#include "sample/cloud.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include "model/orbit.hpp"

namespace ifsrender {
namespace {

// Points are made and used in runs that stay in the first-level cache.
constexpr std::size_t run_length = 2048;
// No axis is magnified more than this beyond the other, and a side that is still under `min_side`
// is rounding noise on a straight line.
constexpr double max_magnification = 1e6;
constexpr double min_side = 1e-4;

// A point that is thrown further is out of any picture, and a float could not hold it.
float narrowed(double value) { return static_cast<float>(std::clamp(value, -1e30, 1e30)); }

// The maps as they act on a cloud's own coordinates.
CloudMaps lay_out(const System& system, const Chain& chain, Point origin, Point unit) {
  CloudMaps maps = {system.maps.size()};
  for (std::size_t i = 0; i < maps.count; ++i) {
    if (i > 0)
      maps.before[i] = static_cast<std::int32_t>(
          static_cast<std::int64_t>(chain.after(0).ends()[i - 1] >> 32) - 1);
    const Affine& map = system.maps[i].transform;
    const Point offset = map(origin) - origin;
    for (std::size_t row = 0;
         const double value : {map.a, map.b * unit.y / unit.x, map.c * unit.x / unit.y, map.d,
                               offset.x / unit.x, offset.y / unit.y})
      maps.coefficients[row++][i] = narrowed(value);
  }
  return maps;
}

}  // namespace

Cloud::Cloud(const System& system, const Chain& chain, std::uint64_t seed, const Kernels& kernels)
    : system_(system), chain_(chain), seed_(seed), kernels_(kernels) {
  // A few steps, and one by each map however rare, give the size well enough for floats.
  Box rough;
  for (const Chain::Group& group : chain.groups()) {
    Orbit orbit(system, chain, seed, std::nullopt, group.first_part);
    for (int step = 0; step < 32; ++step) rough.add(origin_ = orbit.next().point);
    for (std::size_t i = 0; i < system.maps.size(); ++i) {
      if (chain.long_run()[i] > 0)
        rough.add(system.placement()(system.maps[i].transform(orbit.point())));
    }
  }
  const double min_unit = rough.size() > 0 ? rough.size() / max_magnification : 1;
  unit_ = {std::max(rough.width(), min_unit), std::max(rough.height(), min_unit)};
  if (has_plain_steps(system, chain) && system.final == Affine() &&
      system.maps.size() <= CloudMaps::most)
    maps_ = lay_out(system, chain, origin_, unit_);
}

void Cloud::for_each_run(std::uint64_t points, const std::function<bool(Run)>& take) const {
  std::array<float, run_length + Run::overrun> x{};
  std::array<float, run_length + Run::overrun> y{};
  Random random(seed_);
  if (maps_) {
    CloudLanes lanes;
    for (std::uint32_t& counter : lanes.counter)
      counter = static_cast<std::uint32_t>(random.bits());
    for (std::size_t count = 0; points > 0; points -= count) {
      count = static_cast<std::size_t>(std::min<std::uint64_t>(points, run_length));
      kernels_.scatter(*maps_, lanes, (count + CloudLanes::count - 1) / CloudLanes::count, x.data(),
                       y.data());
      if (!take({x.data(), y.data(), count})) return;
    }
    return;
  }
  for (const Chain::Group& group : chain_.groups()) {
    Orbit orbit(system_, chain_, random.bits(), std::nullopt, group.first_part);
    auto left = static_cast<std::uint64_t>(std::ceil(group.share * static_cast<double>(points)));
    while (left > 0) {
      std::size_t count = 0;
      for (; left > 0 && count < run_length; --left) {
        const Orbit::Step step = orbit.next();
        x[count] = narrowed((step.point.x - origin_.x) / unit_.x);
        y[count] = narrowed((step.point.y - origin_.y) / unit_.y);
        count += step.drawn ? 1U : 0U;
      }
      if (!take({x.data(), y.data(), count})) return;
    }
  }
}

Box Cloud::box(std::uint64_t points) const {
  Box box;
  for_each_run(points, [&](Run run) {
    box.add(kernels_.extent(run));
    return true;
  });
  if (!std::isfinite(box.width() + box.height())) return Box::around({}, 1, 1);
  const auto half = [](double side) { return side < min_side ? 1 : side / 2; };
  return Box::around(box.center(), half(box.width()), half(box.height()));
}

void Cloud::locate(std::uint64_t points, const Affine& to_pixels, int width, int height,
                   std::size_t stride, const PixelSink& take) const {
  const auto [a, b, c, d, e, f] = to_pixels;
  const auto right = static_cast<float>(width);
  const auto bottom = static_cast<float>(height);
  const Placement placement = {narrowed(a), narrowed(b),
                               narrowed(c), narrowed(d),
                               narrowed(e), narrowed(f),
                               right - 1,   bottom - 1,
                               0,           right,
                               0,           bottom,
                               0,           static_cast<std::uint32_t>(stride)};
  std::array<std::uint32_t, run_length + Run::overrun> places;
  for_each_run(points, [&](Run run) {
    return take({places.data(), kernels_.locate_clipped(placement, run, places.data())});
  });
}

Plane<std::uint32_t> Cloud::count(std::uint64_t points, const Affine& to_pixels, int width,
                                  int height, MemoryPool* pool) const {
  Plane<std::uint32_t> plane(width, {0, height}, pool);
  locate(points, to_pixels, width, height, plane.stride(),
         [cells = plane.cells().data()](std::span<const std::uint32_t> places) {
           for (const std::uint32_t place : places) ++cells[place];
           return true;
         });
  return plane;
}

}  // namespace ifsrender
