#include "render/tiling.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include "render/strips.hpp"

namespace ifsrender {
namespace {

// What each byte of counts costs in cache misses and fresh pages, in the unit of
// `Sampler::repeated_work`. These were fitted to the benchmark's jobs.
constexpr double cost_in_small_tile = 0;
constexpr double cost_in_large_tile = 0.18;
constexpr double cost_in_strip = 0.25;
constexpr double cost_in_whole_picture = 0.9;

struct CostedTiling {
  Tiling tiling;
  double cost;
};

double bytes_of_counts(const Sampling& sampling) {
  return static_cast<double>(sampling.layout().row_bytes()) * sampling.window.size.height;
}

// As nearly square as `tallest` and the bands allow.
Tiling tiles_of(double bytes, double tallest, const Sampling& sampling, const BandFormat& bands) {
  const Size size = sampling.window.size;
  const double cells = bytes / bytes_of_counts(sampling) * static_cast<double>(size.pixels());
  const int unit = bands.height * bands.fineness;
  const int units = std::max(1, static_cast<int>(std::min(std::sqrt(cells), tallest)) / unit);
  Tiling tiling = {Rows{0, size.height}.cut(units * unit), {}};

  const int pixels = size.width / bands.fineness;
  const double wanted = std::ceil(tiling.strips.front().count() / cells * size.width);
  const auto count = static_cast<int>(std::min<double>(wanted, pixels));
  const auto edge = [&](std::int64_t tile) {
    return static_cast<int>(tile * pixels / count) * bands.fineness;
  };
  for (int tile = 0; tile < count; ++tile) tiling.tiles.push_back({edge(tile), edge(tile + 1)});
  return tiling;
}

CostedTiling cheapest_tiling(const Sampling& sampling, const Sampler& sampler,
                             const BandFormat& bands, const Resources& resources) {
  const Size size = sampling.window.size;
  const Rows all = {0, size.height};
  const Tiling whole_rows = {
      cut_into_strips(sampling, sampler, {&all, 1}, bands.height * bands.fineness, resources),
      {{0, size.width}}};
  if (sampler.repeats_work_for_each_strip()) return {whole_rows, 0};

  // A large tile's counts, and the pixels of its strip, each take a third of a strip's memory. A
  // small tile fits in a core's own cache.
  const double large = static_cast<double>(bytes_for_strip(sampler, resources)) / 3;
  const double small = large / 5;
  const int pixels_across = size.width / bands.fineness;
  const double pixel_rows = large / static_cast<double>(bands.format.bytes()) / pixels_across;
  const double tallest = std::min(pixel_rows * bands.fineness,
                                  static_cast<double>(size.height) / resources.threads.count());
  const auto costed = [&](Tiling tiling, double cost_per_byte) {
    const Size tile = {tiling.tiles.front().count(), tiling.strips.front().count()};
    return CostedTiling{std::move(tiling), sampler.repeated_work(tile, resources.threads) +
                                               cost_per_byte * bytes_of_counts(sampling)};
  };
  const std::array candidates = {
      costed(tiles_of(small, tallest, sampling, bands), cost_in_small_tile),
      costed(tiles_of(large, tallest, sampling, bands), cost_in_large_tile),
      costed(whole_rows, cost_in_strip)};
  return std::ranges::min(candidates, {}, &CostedTiling::cost);
}

}  // namespace

Tiling choose_tiling(const Sampling& sampling, const Sampler& sampler, const BandFormat& bands,
                     const Resources& resources) {
  return cheapest_tiling(sampling, sampler, bands, resources).tiling;
}

bool is_quicker_in_tiles(const Sampling& sampling, const Sampler& sampler, const BandFormat& bands,
                         const Resources& resources) {
  const double bytes = bytes_of_counts(sampling);
  return bytes > static_cast<double>(bytes_for_strip(sampler, resources)) &&
         cheapest_tiling(sampling, sampler, bands, resources).cost < cost_in_whole_picture * bytes;
}

}  // namespace ifsrender
