#include "dataset/coloring.hpp"
#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <utility>
#include <vector>
#include "base/portable_math.hpp"
#include "dataset/terrain.hpp"

namespace ifsrender {
namespace {

// Colours are looked up in one table: first those of the ink's densities, then those of the
// heights.
constexpr int steps_in_one = 256;
constexpr int ink_steps = steps_in_one + 1;
// Beyond these, heights are too rare to matter.
constexpr int lowest = -1;
constexpr int highest = 2;
constexpr int height_steps = (highest - lowest) * steps_in_one;

/// With a fourth byte, since four are quicker to copy than three.
using Rgb = std::array<std::uint8_t, 4>;
using ColorTable = std::array<Rgb, ink_steps + height_steps>;

// The hue is in turns, and must be above -2.
Rgb from_hsv(double hue, double saturation, double value) {
  value = std::clamp(value, 0.0, 1.0);
  const double chroma = value * std::clamp(saturation, 0.0, 1.0);
  const double sixths = 6 * (hue + 2 - static_cast<int>(hue + 2));
  const auto channel = [&](double shift) {
    const double k = sixths + shift < 6 ? sixths + shift : sixths + shift - 6;
    const double level = value - chroma * std::clamp(std::min(k, 4 - k), 0.0, 1.0);
    return static_cast<std::uint8_t>((static_cast<int>(510 * level) + 1) / 2);
  };
  return {channel(5), channel(3), channel(1), 0};
}

ColorTable random_colors(Random& random) {
  ColorTable table;
  const double first_hue = random.unit();
  const double saturation = random.between(0.3, 1);
  const double value = random.between(0.5, 1);
  for (std::size_t i = 0; i < ink_steps; ++i)
    table[i] = from_hsv(first_hue + static_cast<double>(i) / steps_in_one, saturation, value);

  // Each of hue, saturation and value rises with the height.
  const std::array slope = {random.between(0.25, 1), random.between(0.1, 0.3),
                            random.between(0.3, 0.6)};
  const std::array base = {random.unit(), random.between(0.4, 0.6), random.between(0.4, 0.6)};
  for (std::size_t i = 0; i < height_steps; ++i) {
    const double h = lowest + (static_cast<double>(i) + 0.5) / steps_in_one;
    table[ink_steps + i] =
        from_hsv(h * slope[0] + base[0], h * slope[1] + base[1], h * slope[2] + base[2]);
  }
  return table;
}

// At least 1. Each column has a maximum of its own, so that no step waits for the one before.
std::int32_t largest_count(const Plane<std::uint32_t>& counts) {
  std::vector<std::int32_t> largest(static_cast<std::size_t>(counts.width()), 1);
  for (int y = 0; y < counts.rows().bottom; ++y) {
    std::ranges::transform(largest, counts.row(y), largest.begin(),
                           [](std::int32_t so_far, std::uint32_t count) {
                             return std::max(so_far, static_cast<std::int32_t>(count));
                           });
  }
  return std::ranges::max(largest);
}

// `side` is the weight of each neighbour, in 256ths.
void blend(const std::uint8_t* before, const std::uint8_t* middle, const std::uint8_t* after,
           std::uint16_t side, std::span<std::uint8_t> out) {
  const auto own = static_cast<std::uint16_t>(256 - 2 * side);
  for (std::size_t i = 0; i < out.size(); ++i)
    out[i] = static_cast<std::uint8_t>(
        static_cast<std::uint16_t>(side * (before[i] + after[i]) + own * middle[i] + 128) >> 8);
}

// By a Gaussian of 3 by 3. The edge pixels stand in for those beyond them.
Image blurred(const Image& sharp, double sigma, MemoryPool& memory) {
  const double neighbour = portable::exp(-0.5 / (sigma * sigma));
  const auto side = static_cast<std::uint16_t>(256 * neighbour / (1 + 2 * neighbour));
  Image image(sharp.size(), sharp.format(), Fill::anything, &memory);
  const std::size_t length = sharp.row(0).size();
  std::vector<std::uint8_t> line(3 + length + 3);
  for (int y = 0, last = sharp.size().height - 1; y <= last; ++y) {
    blend(sharp.row(std::max(y - 1, 0)).data(), sharp.row(y).data(),
          sharp.row(std::min(y + 1, last)).data(), side, std::span(line).subspan(3, length));
    std::copy_n(&line[3], 3, line.begin());
    std::copy_n(&line[length], 3, &line[3 + length]);
    blend(line.data(), &line[3], &line[6], side, image.row(y));
  }
  return image;
}

}  // namespace

Image color_at_random(const Plane<std::uint32_t>& counts, Random& random, MemoryPool& memory) {
  const Size size = {counts.width(), counts.rows().count()};
  const auto width = static_cast<std::size_t>(size.width);
  const ColorTable colors = random_colors(random);
  const Buffer<float> terrain = random_terrain(size, random, memory);
  const float steps_per_count = steps_in_one / static_cast<float>(largest_count(counts));

  Image image(size, {}, Fill::anything, &memory);
  std::vector<std::int32_t> choices(width);
  for (int y = 0; y < size.height; ++y) {
    const std::uint32_t* const row = counts.row(y).data();
    const float* const heights = &terrain.span()[static_cast<std::size_t>(y) * width];
    // This loop has no branch and no lookup, so the compiler gives it SIMD lanes.
    for (std::size_t x = 0; x < width; ++x) {
      const auto count = static_cast<std::int32_t>(row[x]);
      const auto ink = static_cast<std::int32_t>(static_cast<float>(count) * steps_per_count);
      const auto height = static_cast<std::int32_t>((heights[x] - lowest) * steps_in_one);
      const std::int32_t ground = ink_steps + std::min(std::max(height, 0), height_steps - 1);
      choices[x] = ink + (ground & -static_cast<std::int32_t>(count == 0));
    }
    std::uint8_t* out = image.row(y).data();
    for (const std::int32_t choice : std::span(choices).first(width - 1))
      std::memcpy(std::exchange(out, out + 3), &colors[static_cast<std::size_t>(choice)], 4);
    std::memcpy(out, &colors[static_cast<std::size_t>(choices.back())], 3);
  }
  if (random.unit() < 0.5) return image;
  return blurred(image, random.between(0.5, 1), memory);
}

}  // namespace ifsrender
