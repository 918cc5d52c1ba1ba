#include "dataset/styles.hpp"
#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include "dataset/coloring.hpp"
#include "dataset/framing.hpp"
#include "model/contraction.hpp"
#include "render/painter.hpp"
#include "sample/cloud.hpp"

namespace ifsrender {
namespace {

using Counts = Plane<std::uint32_t>;

constexpr PixelFormat grey = {.channels = 1};

// Sums each pixel's neighbours under a mask of 3 by 3, which has a bit for each.
Counts spread(const Counts& counts, unsigned mask, MemoryPool& memory) {
  Counts sums(counts.width(), counts.rows(), &memory);
  const auto width = static_cast<std::size_t>(counts.width());
  for (int y = 0; y < counts.rows().bottom; ++y) {
    for (int bit = 0; bit < 9; ++bit) {
      const int from_y = y + bit / 3 - 1;
      if ((mask >> bit & 1) == 0 || from_y < 0 || from_y == counts.rows().bottom) continue;
      const std::uint32_t* const from = counts.row(from_y).data() + (bit % 3 == 2 ? 1 : 0);
      const std::span to =
          sums.row(y).subspan(bit % 3 == 0 ? 1 : 0, bit % 3 == 1 ? width : width - 1);
      for (std::size_t x = 0; x < to.size(); ++x) to[x] += from[x];
    }
  }
  return sums;
}

// Scales one map, and looks at the cloud through a random window.
Counts count_jittered(const ClassSystem& of, const DatasetOptions& options, Random& random,
                      const Kernels& kernels, MemoryPool& memory) {
  System system = of.system;
  const auto chosen = below(system.own_maps().size(), random.bits());
  const double factor = random.between(0.8, 1.1);
  for (std::size_t i = 0; i < system.maps.size(); ++i) {
    Affine& map = system.maps[i].transform;
    if (system.own_number(i) == chosen && factor * map.stretch() < 0.999)
      map = Affine{factor, 0, 0, factor} * map;
  }
  const Cloud cloud(clearly_contracts(system, of.chain) ? system : of.system, of.chain,
                    random.bits(), kernels);

  // These many points find all the ink that can be seen.
  constexpr std::uint64_t points_for_box = 16'384;
  const Box ink = cloud.box(points_for_box);
  const Point shift = {0.2 * random.signed_unit() * ink.width(),
                       0.2 * random.signed_unit() * ink.height()};
  const Point sides = {random.between(0.5, 2) * ink.width(), random.between(0.5, 2) * ink.height()};
  const Box window = Box::around(ink.center() + shift, sides.x / 2, sides.y / 2);
  const Size size = options.size();
  return cloud.count(options.samples(),
                     stretch_over(window, size, 0, static_cast<unsigned>(below(8, random.bits()))),
                     size.width, size.height, &memory);
}

// FractalDB's 25 weightings: the system itself, or one of a to f scaled in every map. `strength`
// is the share of that change to make.
System weighted(System system, std::uint64_t weighting, double strength) {
  constexpr std::array numbers = {&Affine::a, &Affine::b, &Affine::c,
                                  &Affine::d, &Affine::e, &Affine::f};
  constexpr std::array changes = {-0.8, -0.4, 0.4, 0.8};
  if (weighting == 0) return system;
  const auto index = static_cast<std::size_t>(weighting - 1);
  for (Map& map : system.maps)
    map.transform.*numbers[index % 6] *= 1 + strength * changes[index / 6];
  return system;
}

Counts count_weighted(const Instance& instance, double strength, const DatasetOptions& options,
                      Random& random, const Kernels& kernels, MemoryPool& memory) {
  // 4 and 25 have no common factor, so each 100 turns have every flip of every weighting. The step
  // of 7 changes both the number and its factor at each turn.
  const auto flips = static_cast<unsigned>(instance.turn % 4);
  const std::uint64_t weighting = instance.turn % 25 * 7 % 25;
  const ClassSystem& of = instance.of;
  System system = weighted(of.system, weighting, strength);
  while (strength > 0 && !clearly_contracts(system, of.chain))
    system = weighted(of.system, weighting, strength = strength > 0.01 ? strength / 2 : 0);

  const Cloud cloud(system, of.chain, random.bits(), kernels);
  const Size size = options.size();
  const int border = std::min({6, size.width / 8, size.height / 8});
  const Affine to_pixels = stretch_over(cloud.box(options.samples()), size, border, flips);
  return spread(cloud.count(options.samples(), to_pixels, size.width, size.height, &memory),
                0b111'111'111, memory);
}

std::int64_t inked_pixels(const Counts& counts) {
  std::uint32_t inked = 0;
  for (int y = 0; y < counts.rows().bottom; ++y) {
    for (const std::uint32_t count : counts.row(y)) inked += count != 0 ? 1U : 0U;
  }
  return inked;
}

// Draws again while fewer than `min_share` of the pixels are inked, each time with half the
// `strength`. If every try is too sparse, the fullest is used. A picture that is still blank gets
// many more tries.
template <class Count>
Counts retry_until_enough_ink(double min_share, const DatasetOptions& options, Count count) {
  constexpr int max_tries = 8;
  const double enough = std::min(min_share * static_cast<double>(options.size().pixels()),
                                 static_cast<double>(options.samples()) / 10);
  double strength = 1;
  Counts best = count(strength);
  std::int64_t best_inked = inked_pixels(best);
  for (int tries = 1;
       static_cast<double>(best_inked) < enough && tries < max_tries * (best_inked == 0 ? 16 : 1);
       ++tries) {
    Counts next = count(strength /= 2);
    if (const std::int64_t inked = inked_pixels(next); inked > best_inked) {
      best = std::move(next);
      best_inked = inked;
    }
  }
  return best;
}

// FractalDB pastes a random patch on each point, which lights each pixel near one by a coin's toss.
Image speckled(const Counts& counts, Random& random, MemoryPool& memory) {
  constexpr std::uint8_t lit = 127;
  Image image({counts.width(), counts.rows().count()}, grey, Fill::anything, &memory);
  for (int y = 0; y < image.size().height; ++y) {
    const std::span out = image.row(y);
    const std::uint32_t* const row = counts.row(y).data();
    for (std::size_t x = 0; x < out.size(); x += 64) {
      std::uint64_t coins = random.bits();
      for (std::size_t i = x; i < std::min(x + 64, out.size()); ++i, coins >>= 1)
        out[i] = static_cast<std::uint8_t>(lit * (coins & (row[i] != 0 ? 1U : 0U)));
    }
  }
  return image;
}

Image toned(Counts counts, std::uint64_t samples, const Kernels& kernels, MemoryPool& memory) {
  const Rows rows = counts.rows();
  Options options;
  options.size = {counts.width(), rows.count()};
  options.samples = samples;
  options.color = Color::from_hex(0xffffff);
  options.background = Color::from_hex(0);
  const Density density = std::move(counts);
  Meter meter;
  meter.add(density, rows, kernels);
  Image rgb(options.size, {}, Fill::anything, &memory);
  Painter(options, meter.read(), Pen(), kernels)
      .paint(density, {rows, {0, options.size.width}}, rgb);
  Image image(options.size, grey, Fill::anything, &memory);
  for (std::size_t i = 0; std::uint8_t & level : image.bytes()) level = rgb.bytes()[3 * i++];
  return image;
}

}  // namespace

Image draw_instance(const Instance& instance, const DatasetOptions& options, const Kernels& kernels,
                    MemoryPool& memory) {
  constexpr double min_ink = 0.01;
  Random random(instance.seed);
  if (options.style == DatasetStyle::fractaldb) {
    // Only half of these pixels will be lit, give or take a few.
    const Counts near_points = retry_until_enough_ink(2.2 * min_ink, options, [&](double strength) {
      return count_weighted(instance, strength, options, random, kernels, memory);
    });
    return speckled(near_points, random, memory);
  }
  Counts counts = retry_until_enough_ink(min_ink, options, [&](double) {
    return count_jittered(instance.of, options, random, kernels, memory);
  });
  if (options.style == DatasetStyle::plain)
    return toned(std::move(counts), options.samples(), kernels, memory);
  const auto mask = static_cast<unsigned>(1 + below(511, random.bits()));
  return color_at_random(spread(counts, mask, memory), random, memory);
}

}  // namespace ifsrender
