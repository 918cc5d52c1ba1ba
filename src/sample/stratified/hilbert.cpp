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

// A stable radix sort by the keys, which are in the upper halves.
template <int digit_bits>
void sort_by_key(std::vector<std::uint64_t>& items) {
  std::vector<std::uint64_t> sorted(items.size());
  for (int shift = 32; shift < 32 + 2 * grid_bits; shift += digit_bits) {
    std::array<std::uint32_t, 1 << digit_bits> starts{};
    for (const std::uint64_t item : items) ++starts[(item >> shift) % starts.size()];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (const std::uint64_t item : items) sorted[starts[(item >> shift) % starts.size()]++] = item;
    items.swap(sorted);
  }
}

}  // namespace

std::vector<std::uint32_t> hilbert_order(std::span<const Point> points, const Box& box) {
  const double scale = box.size() > 1e-300 ? (grid - 0.5) / box.size() : 0;
  std::vector<std::uint64_t> items(points.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Point cell = scale * (points[i] - Point{box.xmin, box.ymin});
    const std::uint64_t key =
        distance_along(static_cast<std::uint32_t>(cell.x), static_cast<std::uint32_t>(cell.y));
    items[i] = key << 32 | i;
  }
  // For a few points, long digits would have more counters to clear than points to move.
  (items.size() < grid ? sort_by_key<8> : sort_by_key<grid_bits>)(items);
  std::vector<std::uint32_t> order(items.size());
  std::ranges::transform(items, order.begin(),
                         [](std::uint64_t item) { return static_cast<std::uint32_t>(item); });
  return order;
}

}  // namespace ifsrender
