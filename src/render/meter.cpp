#include "render/meter.hpp"
#include <algorithm>
#include <numeric>
#include <variant>
#include "render/pen_sums.hpp"
#include "sample/inked.hpp"

namespace ifsrender {
namespace {

constexpr double share_above_white = 0.015;
// The brightest pixels are ignored: at least this many of them, or one in this many.
constexpr double hot_pixels = 8;
constexpr double top_tenth = 0.1;
// Pixels this much fainter than the top tenth hardly show. More samples find ever more of them, so
// they must not count.
constexpr std::uint64_t visible_range = 2048;
// Where density spans many decades, the brightest parts are let burn out so that the rest can be
// seen.
constexpr std::uint64_t max_white_over_middle = 100;

}  // namespace

template <class Cell>
void Meter::add_cells(std::span<const Cell> cells, const Kernels& kernels) {
  for_each_inked(cells, kernels, [&](std::size_t, const Cell& cell) {
    const std::size_t level = level_of(count_of(cell));
    if (level >= pixels_.size()) pixels_.resize(level + level / 4 + 64);
    ++pixels_[level];
  });
}

void Meter::add(const Density& density, Rows rows, const Kernels& kernels) {
  std::visit([&](const auto& plane) { add_cells(plane.cells(rows), kernels); }, density);
}

void Meter::add(const Density& density, Rows rows, const Pen& pen, const Kernels& kernels) {
  if (pen.width == 1) return add(density, rows, kernels);
  std::visit(
      [&](const auto& plane) {
        PenSums sums(pen, plane, rows.top, kernels);
        for (int y = rows.top; y < rows.bottom; ++y) add_cells(sums.next_row().cells, kernels);
      },
      density);
}

void Meter::add(const Meter& other) {
  pixels_.resize(std::max(pixels_.size(), other.pixels_.size()));
  for (std::size_t level = 0; level < other.pixels_.size(); ++level) {
    pixels_[level] += other.pixels_[level];
  }
}

double Meter::ink() const {
  double sum = 0;
  for (std::size_t level = 1; level < pixels_.size(); ++level) {
    sum += static_cast<double>(pixels_[level] * count_at(level));
  }
  return sum;
}

Reading Meter::read() const {
  // How many pixels are at each level or above it.
  std::vector<std::uint64_t> at_least(pixels_.size() + 3);
  std::partial_sum(pixels_.rbegin(), pixels_.rend(), at_least.rbegin() + 3);
  const auto level_under = [&](double share, std::size_t level) {
    const auto pixels = static_cast<double>(at_least[level]);
    const double allowed = std::max(share * pixels, std::min(pixels / hot_pixels, hot_pixels));
    while (static_cast<double>(at_least[level + 1]) > allowed) ++level;
    return level;
  };
  const std::uint64_t bright = count_at(level_under(share_above_white, 1));
  const std::uint64_t faintest = 1 + count_at(level_under(top_tenth, 1)) / visible_range;
  const std::uint64_t middle = count_at(level_under(0.5, level_of(faintest)));
  return {static_cast<double>(std::min(bright, max_white_over_middle * middle)),
          static_cast<double>(middle)};
}

Spread Meter::spread(std::int64_t pixels, double share_seen, int dot_cells) const {
  // A dot can straddle four pixels. In a tiny picture, or with a handful of samples, that is
  // expected.
  const std::uint64_t few = 4 * static_cast<std::uint64_t>(dot_cells);
  constexpr std::int64_t min_pixels = 256;
  constexpr double min_ink = 100;
  constexpr double nearly_all = 0.8;
  const double all = ink();
  if (all == 0) return Spread::none;
  double hottest = 0;
  std::uint64_t left = few;
  for (std::size_t level = pixels_.size() - 1; level > 0 && left > 0; --level) {
    const std::uint64_t taken = std::min(left, pixels_[level]);
    hottest += static_cast<double>(taken * count_at(level));
    left -= taken;
  }
  const bool is_gathered = hottest >= nearly_all * (hottest + (all - hottest) / share_seen);
  return is_gathered && pixels >= min_pixels && all >= min_ink * dot_cells ? Spread::few_pixels
                                                                           : Spread::wide;
}

std::vector<Rows> metered_rows(int width, int height) {
  return std::int64_t{width} * height <= 1 << 21 ? std::vector{Rows{0, height}}
                                                 : sparse_bands(height);
}

std::vector<Rows> sparse_bands(int height) {
  constexpr int bands = 16;
  if (height < 8 * bands) return {{0, height}};
  std::vector<Rows> rows;
  for (int band = 0; band < bands; ++band) {
    const int top = (2 * band + 1) * height / (2 * bands);
    rows.push_back({top, top + height / (8 * bands)});
  }
  return rows;
}

}  // namespace ifsrender
