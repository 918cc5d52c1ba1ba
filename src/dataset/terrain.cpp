#include "dataset/terrain.hpp"
#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>
#include "base/portable_math.hpp"

namespace ifsrender {
namespace {

struct Heights {
  Heights(std::size_t columns, std::size_t rows, MemoryPool& memory)
      : width(columns), height(rows), values(columns * rows, Fill::anything, &memory) {}

  float* row(std::size_t y) { return &values.span()[y * width]; }

  std::size_t width;
  std::size_t height;
  Buffer<float> values;
};

// Each value is up to `amplitude` either way. Eight random bits are enough for one.
void add_noise(std::span<float> values, float amplitude, Random& random,
               std::vector<std::uint8_t>& bytes) {
  bytes.resize(values.size() + 7);
  std::uint8_t* const noise = bytes.data();
  Random local = random;
  for (std::size_t i = 0; i < values.size(); i += 8) {
    const std::uint64_t bits = local.bits();
    for (std::size_t k = 0; k < 8; ++k) noise[i + k] = static_cast<std::uint8_t>(bits >> 8 * k);
  }
  random = local;
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] += (static_cast<float>(noise[i]) - 127.5F) * (amplitude / 128);
}

// Puts a point in the middle of each square, and then in the middle of each side, at the mean of
// its four neighbours plus noise. The result has the first `width` by `height` of the finer points.
Heights refine(Heights coarse, std::size_t width, std::size_t height, float amplitude,
               Random& random, MemoryPool& memory) {
  const std::size_t squares = coarse.width - 1;
  std::vector<std::uint8_t> bytes;
  // At an edge, the one neighbouring centre counts twice. So a row of them repeats its two ends.
  std::vector<float> above(squares + 2);
  std::vector<float> centers(squares + 2);
  std::vector<float> sides(coarse.width);
  std::vector<float> line(2 * coarse.width);
  Heights fine(width, height, memory);
  const auto interleave = [&](const float* even, const float* odd, std::size_t y) {
    for (std::size_t x = 0; x < coarse.width; ++x) {
      line[2 * x] = even[x];
      line[2 * x + 1] = odd[x];
    }
    if (y < height) std::copy_n(line.begin(), width, fine.row(y));
  };
  for (std::size_t y = 0; y < coarse.height; ++y) {
    const float* const top = coarse.row(y);
    const bool is_last = y + 1 == coarse.height;
    const float* const bottom = is_last ? top : coarse.row(y + 1);
    above = centers;
    if (!is_last) {
      for (std::size_t x = 0; x < squares; ++x)
        centers[x + 1] = (top[x] + top[x + 1] + bottom[x] + bottom[x + 1]) / 4;
      add_noise(std::span(centers).subspan(1, squares), amplitude, random, bytes);
      centers.front() = centers[1];
      centers.back() = centers[squares];
    }
    if (y == 0) above = centers;
    for (std::size_t x = 0; x < squares; ++x)
      sides[x] = (top[x] + top[x + 1] + above[x + 1] + centers[x + 1]) / 4;
    add_noise(sides, amplitude, random, bytes);
    interleave(top, sides.data(), 2 * y);
    for (std::size_t x = 0; x <= squares; ++x)
      sides[x] = (top[x] + bottom[x] + centers[x] + centers[x + 1]) / 4;
    add_noise(sides, amplitude, random, bytes);
    interleave(sides.data(), &centers[1], 2 * y + 1);
  }
  return fine;
}

}  // namespace

Buffer<float> random_terrain(Size size, Random& random, MemoryPool& memory) {
  const double decay = portable::exp(-random.between(0.4, 0.8));
  Heights heights(2, 2, memory);
  for (float& corner : heights.values.span()) corner = static_cast<float>(random.unit());

  // The picture is the top left of a square whose side is a power of two. No more of that is made
  // than it needs.
  int spacing = 1;
  while (spacing + 1 < std::max(size.width, size.height)) spacing *= 2;
  for (double amplitude = 0.5; (spacing /= 2) > 0; amplitude *= decay) {
    const auto points = [spacing](int pixels) {
      return static_cast<std::size_t>((pixels + spacing - 2) / spacing) + 1;
    };
    heights = refine(std::move(heights), points(size.width), points(size.height),
                     static_cast<float>(amplitude), random, memory);
  }
  return std::move(heights.values);
}

}  // namespace ifsrender
