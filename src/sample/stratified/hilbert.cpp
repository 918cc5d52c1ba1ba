#include "sample/stratified/hilbert.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace ifsrender {
namespace {

constexpr int grid_bits = 12;
constexpr std::uint32_t grid = 1U << grid_bits;

// Four levels of the curve at once. The index is 2 bits of orientation, 4 of x and 4 of y. The
// entry is the next orientation and 8 bits of distance along the curve.
constexpr std::array<std::uint16_t, 1024> curve = [] {
  std::array<std::uint16_t, 1024> table{};
  for (unsigned index = 0; index < table.size(); ++index) {
    unsigned swapped = index >> 8 & 1;
    unsigned flipped = index >> 9;
    unsigned distance = 0;
    for (int level = 3; level >= 0; --level) {
      const unsigned x = (index >> (swapped != 0 ? level : level + 4) & 1) ^ flipped;
      const unsigned y = (index >> (swapped != 0 ? level + 4 : level) & 1) ^ flipped;
      distance = distance << 2 | ((3 * x) ^ y);
      if (y == 0) {
        swapped ^= 1;
        flipped ^= x;
      }
    }
    table[index] = static_cast<std::uint16_t>(flipped << 9 | swapped << 8 | distance);
  }
  return table;
}();

std::uint32_t distance_along(std::uint32_t x, std::uint32_t y) {
  std::uint32_t distance = 0;
  std::uint32_t entry = 0;
  for (int shift = grid_bits - 4; shift >= 0; shift -= 4) {
    entry = curve[(entry & 0x300) | (x >> shift & 15) << 4 | (y >> shift & 15)];
    distance = distance << 8 | (entry & 0xff);
  }
  return distance;
}

// One stable pass of a radix sort.
std::vector<std::uint32_t> by_digit(const std::vector<std::uint32_t>& order,
                                    const std::vector<std::uint32_t>& keys, int shift) {
  std::array<std::uint32_t, grid> starts{};
  for (const std::uint32_t key : keys) ++starts[key >> shift & (grid - 1)];
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
  std::vector<std::uint32_t> sorted(order.size());
  for (const std::uint32_t i : order) sorted[starts[keys[i] >> shift & (grid - 1)]++] = i;
  return sorted;
}

}  // namespace

std::vector<std::uint32_t> hilbert_order(std::span<const Point> points, const Box& box) {
  const double scale = box.size() > 1e-300 ? (grid - 0.5) / box.size() : 0;
  std::vector<std::uint32_t> keys;
  keys.reserve(points.size());
  for (const Point p : points) {
    keys.push_back(distance_along(static_cast<std::uint32_t>((p.x - box.xmin) * scale),
                                  static_cast<std::uint32_t>((p.y - box.ymin) * scale)));
  }
  std::vector<std::uint32_t> order(points.size());
  std::iota(order.begin(), order.end(), 0U);
  // For so few, clearing the radix sort's counters would take longer than comparing.
  if (points.size() < 256) {
    std::vector<std::uint64_t> keyed(keys.size());
    for (const std::uint32_t i : order) keyed[i] = std::uint64_t{keys[i]} << 32 | i;
    std::ranges::sort(keyed);
    std::ranges::transform(keyed, order.begin(),
                           [](std::uint64_t both) { return static_cast<std::uint32_t>(both); });
    return order;
  }
  return by_digit(by_digit(order, keys, 0), keys, grid_bits);
}

}  // namespace ifsrender
