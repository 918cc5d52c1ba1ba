#include "fit/ink/canvas.hpp"
#include <optional>
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

std::vector<Color> colors_at(const Grid<Color>& picture, const std::vector<PixelPlace>& places) {
  std::vector<Color> colors;
  colors.reserve(places.size());
  for (const auto [x, y] : places) colors.push_back(picture(x, y));
  return colors;
}

// Removes the largest group of nearly equal colours, and returns its median.
Color take_commonest(std::vector<Color>& colors, int tolerance) {
  constexpr std::size_t trials = 97;
  const auto near_to = [tolerance](Color center) {
    return [=](Color color) { return color_difference(color, center) <= tolerance; };
  };
  Color center;
  std::ptrdiff_t best_count = 0;
  for (std::size_t i = 0; i < trials; ++i) {
    const Color trial = colors[i * colors.size() / trials];
    const std::ptrdiff_t count = std::count_if(colors.begin(), colors.end(), near_to(trial));
    if (count > best_count) center = trial;
    best_count = std::max(best_count, count);
  }
  const auto median = [&](std::uint8_t Color::*channel) {
    std::vector<std::uint8_t> values;
    for (const Color color : colors) {
      if (near_to(center)(color)) values.push_back(color.*channel);
    }
    return quantile(std::move(values), 0.5);
  };
  const Color commonest = {median(&Color::r), median(&Color::g), median(&Color::b)};
  std::erase_if(colors, near_to(center));
  return commonest;
}

double share_set(const InkGrid& mask, const Region& region) {
  std::size_t count = 0;
  for_each_pixel(region, [&](int x, int y) { count += mask(x, y); });
  return share_of(count, region.cells());
}

// From the first to the last row that is at least half as full as the fullest.
Rows full_rows(const InkGrid& mask) {
  std::vector<double> shares;
  shares.reserve(static_cast<std::size_t>(mask.height()));
  for (int y = 0; y < mask.height(); ++y)
    shares.push_back(share_set(mask, {{y, y + 1}, {0, mask.width()}}));
  const double enough = *std::max_element(shares.begin(), shares.end()) / 2;
  const auto is_full = [enough](double share) { return share >= enough; };
  return {static_cast<int>(std::find_if(shares.begin(), shares.end(), is_full) - shares.begin()),
          static_cast<int>(shares.rend() - std::find_if(shares.rbegin(), shares.rend(), is_full))};
}

struct Margins {
  /// The sides that run straight, and those with a blank band along them.
  int straight = 0;
  int blank = 0;
};

// Plots leave about 5% blank on each side. Sierpinski's carpet has holes nearer to its edges than
// that, which is all that tells it from a dark panel with light squares on it.
void add_top_and_bottom(const InkGrid& mask, Rows rows, Columns columns, Margins& margins) {
  constexpr double band_share = 0.042;
  const int depth = static_cast<int>(band_share * rows.count()) + 1;
  for (const bool is_top : {true, false}) {
    std::vector<double> shares;
    for (int i = depth / 4; i < depth; ++i) {
      const int y = is_top ? rows.top + i : rows.bottom - 1 - i;
      shares.push_back(share_set(mask, {{y, y + 1}, columns}));
    }
    margins.straight += std::max(shares.front(), quantile(shares, 0.5)) > 0.75 ? 1 : 0;
    margins.blank += quantile(shares, 0.15) > 0.88 ? 1 : 0;
  }
}

// The rectangle that this colour fills, if it has margins and something is drawn on it.
std::optional<Region> panel_of(const Grid<Color>& picture, Color color, int tolerance) {
  InkGrid mask(picture.size());
  for (std::size_t i = 0; i < mask.count(); ++i)
    mask[i] = color_difference(picture[i], color) <= tolerance ? 1 : 0;
  const InkGrid turned = transposed(mask);
  const Rows rows = full_rows(mask);
  const Rows across = full_rows(turned);
  const Region panel = {rows, {across.top, across.bottom}};
  constexpr int min_side = 32;
  if (std::min(rows.count(), across.count()) < min_side) return {};
  if (share_of(panel.cells(), mask.count()) < 0.12) return {};
  Margins margins;
  add_top_and_bottom(mask, rows, panel.columns, margins);
  add_top_and_bottom(turned, across, {rows.top, rows.bottom}, margins);
  const bool has_content = share_set(mask, padded(panel, -min_side / 8)) < 0.998;
  if (margins.straight < 4 || margins.blank < 2 || !has_content) return {};
  return panel;
}

Canvas whole_canvas(const Grid<Color>& picture, const Region& region, int tolerance) {
  std::vector<Color> colors = colors_at(picture, ring_in(region));
  const std::vector<Color> ring = colors;
  const Color color = take_commonest(colors, tolerance);
  const auto same = std::count_if(ring.begin(), ring.end(), [color](Color other) {
    return color_difference(other, color) <= 2;
  });
  return {region, color, share_of(same, ring.size()) > 0.5};
}

}  // namespace

std::vector<PixelPlace> lattice_in(const Region& region) {
  constexpr int count = 64;
  std::vector<PixelPlace> places;
  for_each_pixel({{0, count}, {0, count}}, [&](int i, int j) {
    places.push_back({region.columns.left + (2 * i + 1) * region.columns.count() / (2 * count),
                      region.rows.top + (2 * j + 1) * region.rows.count() / (2 * count)});
  });
  return places;
}

// There are several rings, so that a thin border cannot pass for the background.
std::vector<PixelPlace> ring_in(const Region& region) {
  constexpr int count = 128;
  const int shorter = std::min(region.rows.count(), region.columns.count());
  std::vector<PixelPlace> places;
  for (const int inset : {0, shorter / 100, shorter / 50}) {
    const auto [rows, columns] = padded(region, -inset);
    for (int i = 0; i < count; ++i) {
      const int x = columns.left + i * columns.count() / count;
      const int y = rows.top + i * rows.count() / count;
      places.insert(
          places.end(),
          {{x, rows.top}, {x, rows.bottom - 1}, {columns.left, y}, {columns.right - 1, y}});
    }
  }
  return places;
}

Canvas find_canvas(const Grid<Color>& picture, bool is_lossy) {
  const int tolerance = is_lossy ? 6 : 1;
  std::vector<Color> colors = colors_at(picture, lattice_in(picture.region()));
  const std::size_t too_few = colors.size() / 16;
  std::vector<Canvas> panels;
  for (int rank = 0; rank < 3 && colors.size() > too_few; ++rank) {
    const std::size_t before = colors.size();
    const Color color = take_commonest(colors, tolerance);
    if (before - colors.size() < too_few) break;
    if (const auto panel = panel_of(picture, color, tolerance)) panels.push_back({*panel, color});
  }
  if (panels.empty()) return whole_canvas(picture, picture.region(), tolerance);

  std::stable_sort(panels.begin(), panels.end(), [](const Canvas& p, const Canvas& q) {
    return p.region.cells() > q.region.cells();
  });
  Canvas canvas = panels.front();
  for (const Canvas& inner : panels) {
    if (canvas.region.contains(inner.region) && inner.region.cells() > canvas.region.cells() / 5)
      canvas = inner;
  }
  // A patch that happens to be even, in a background that is not, is no panel.
  const Canvas around = whole_canvas(picture, picture.region(), tolerance);
  if (is_lossy && !around.is_plain && canvas.region.cells() < picture.count() * 3 / 4 &&
      color_difference(around.color, canvas.color) < 24)
    return around;
  return whole_canvas(picture, canvas.region, tolerance);
}

}  // namespace ifsrender::fitting
