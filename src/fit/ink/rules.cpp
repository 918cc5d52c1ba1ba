#include "fit/ink/rules.hpp"
#include <algorithm>
#include <vector>
#include "fit/ink/components.hpp"
#include "fit/statistics.hpp"

// These functions find level rules. Upright ones are the level rules of the transposed picture.
namespace ifsrender::fitting {
namespace {

// A run may jump short gaps, because some rules are dashed and others are broken up by noise.
Columns longest_run(const InkGrid& ink, int y) {
  const int max_gap = 2 + ink.width() / 250;
  Columns best;
  Columns run;
  int inked = 0;
  for (int x = 0; x < ink.width(); ++x) {
    if (ink(x, y) == 0) continue;
    if (inked == 0 || x - run.right > max_gap) {
      run.left = x;
      inked = 0;
    }
    run.right = x + 1;
    ++inked;
    if (run.count() > best.count() && 5 * inked >= 2 * run.count()) best = run;
  }
  return best;
}

// A rule has blank space on both sides for much of its length, and the same weight all along.
bool is_bare_and_even(const InkGrid& ink, const Region& line) {
  int bare = 0;
  std::vector<int> weights;
  for (int x = line.columns.left; x < line.columns.right; ++x) {
    if (ink.get(x, line.rows.top - 2) != 0 || ink.get(x, line.rows.bottom + 1) != 0) continue;
    ++bare;
    int weight = 0;
    for (int y = line.rows.top - 1; y <= line.rows.bottom; ++y) weight += ink.get(x, y);
    if (weight > 0) weights.push_back(weight);
  }
  if (share_of(bare, line.columns.count()) < 0.55 || weights.empty()) return false;
  return share_of(quantile(weights, 0.3), quantile(weights, 0.85)) > 0.7;
}

int max_thickness(const Region& within) {
  return 4 + std::max(within.rows.count(), within.columns.count()) / 100;
}

// A row that touches the last line makes it thicker.
void add_row(std::vector<Region>& lines, const Region& row) {
  if (!lines.empty() && lines.back().rows.bottom == row.rows.top) {
    lines.back() = lines.back().joined(row);
  } else {
    lines.push_back(row);
  }
}

// The long, thin and bare lines.
std::vector<Region> find_lines(const InkGrid& ink) {
  const Region all = inked_region(ink);
  const int min_length = std::max(all.columns.count() / 3, 24);
  std::vector<Region> lines;
  for (int y = all.rows.top; y < all.rows.bottom; ++y) {
    const Region run = {{y, y + 1}, longest_run(ink, y)};
    if (run.columns.count() >= min_length) add_row(lines, run);
  }
  std::erase_if(lines, [&](const Region& line) {
    return line.rows.count() > max_thickness(all) || !is_bare_and_even(ink, line);
  });
  return lines;
}

// Where the figure crosses a line, the line's pixels are the figure's too.
void erase_lines(InkGrid& ink, const std::vector<Region>& lines) {
  for (const Region& line : lines) {
    for (int x = line.columns.left; x < line.columns.right; ++x) {
      const int crossing =
          std::min(ink.get(x, line.rows.top - 2), ink.get(x, line.rows.bottom + 1));
      for (int y = line.rows.top - 1; y <= line.rows.bottom; ++y) {
        if (ink.contains(x, y))
          ink(x, y) = std::min(ink(x, y), static_cast<std::uint8_t>(crossing));
      }
    }
  }
}

InkGrid without_lines(InkGrid ink, const std::vector<Region>& level,
                      const std::vector<Region>& upright) {
  erase_lines(ink, level);
  ink = transposed(ink);
  erase_lines(ink, upright);
  return transposed(ink);
}

// Keeps the lines that span the bulk of the other ink.
void keep_spanning(std::vector<Region>& lines, const InkGrid& rest) {
  std::vector<int> columns;
  for_each_pixel(rest.region(), [&](int x, int y) {
    if (rest(x, y) != 0) columns.push_back(x);
  });
  // If the lines are most of the ink, they are the figure.
  std::size_t length = 0;
  for (const Region& line : lines) length += static_cast<std::size_t>(line.columns.count());
  if (columns.size() <= length / 4) lines.clear();
  if (lines.empty()) return;
  const int left = quantile(columns, 0.2);
  const int right = quantile(columns, 0.8);
  std::erase_if(lines, [&](const Region& line) {
    return line.columns.left > left || line.columns.right <= right;
  });
}

// The columns that the rules reach. Sides of a frame cut off the ticks that stick out from it.
Columns plot_columns(const std::vector<Region>& along, const std::vector<Region>& across,
                     int width) {
  if (along.empty() || across.empty()) return {0, width};
  Region reach = along.front();
  for (const Region& rule : along) reach = reach.joined(rule);
  Columns plot = reach.columns;
  const int tick = plot.count() / 25;
  if (across.front().rows.top < plot.left + tick) plot.left = across.front().rows.bottom;
  if (across.back().rows.bottom > plot.right - tick) plot.right = across.back().rows.top;
  return plot;
}

// Where the figure is wide, its grid lines are not bare. But they still cross both margins.
void erase_grid_lines(InkGrid& ink, const Region& plot) {
  const auto [left, right] = plot.columns;
  const int margin = std::max(plot.columns.count() / 25, 4);
  const auto is_inked = [&](int y, Columns columns) {
    int inked = 0;
    for (int x = columns.left; x < columns.right; ++x) inked += ink.get(x, y) != 0 ? 1 : 0;
    return share_of(inked, columns.count()) > 0.4;
  };
  std::vector<Region> lines;
  for (int y = plot.rows.top; y < plot.rows.bottom; ++y) {
    if (is_inked(y, {left, left + margin}) && is_inked(y, {right - margin, right}) &&
        is_inked(y, plot.columns))
      add_row(lines, {{y, y + 1}, plot.columns});
  }
  std::erase_if(lines, [&](const Region& line) { return line.rows.count() > max_thickness(plot); });
  erase_lines(ink, lines);
}

void erase_ticks(InkGrid& ink, const std::vector<Region>& rules) {
  const Components components(ink);
  components.erase(ink, [&](std::size_t i) {
    const Blot& blot = components.blots()[i];
    return std::any_of(rules.begin(), rules.end(), [&](const Region& rule) {
      return padded(rule, 3).meets(blot.box) && blot.width() <= rule.rows.count() + 2 &&
             blot.height() <= rule.columns.count() / 20;
    });
  });
}

}  // namespace

bool erase_rules(InkGrid& ink) {
  std::vector<Region> level = find_lines(ink);
  std::vector<Region> upright = find_lines(transposed(ink));
  if (level.empty() && upright.empty()) return false;
  const InkGrid rest = without_lines(ink, level, upright);
  keep_spanning(level, rest);
  keep_spanning(upright, transposed(rest));
  // A lone line through the figure is more likely its own stem than an axis.
  if (level.size() + upright.size() < 2) return false;

  ink = without_lines(std::move(ink), level, upright);
  const Columns down = plot_columns(upright, level, ink.height());
  const Region plot = {{down.left, down.right}, plot_columns(level, upright, ink.width())};
  for_each_pixel(ink.region(), [&](int x, int y) {
    if (!plot.contains(one_pixel(x, y))) ink(x, y) = 0;
  });
  erase_grid_lines(ink, plot);
  erase_ticks(ink, level);
  ink = transposed(ink);
  erase_grid_lines(ink, {{plot.columns.left, plot.columns.right}, down});
  erase_ticks(ink, upright);
  ink = transposed(ink);
  return true;
}

}  // namespace ifsrender::fitting
