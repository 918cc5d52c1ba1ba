#include "fit/tidy/colors.hpp"
#include <algorithm>
#include <utility>
#include "fit/ink/hues.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

// The inked pixels, in a group for each map.
std::vector<InkSamples> ink_by_map(const Figure& figure, const Subject& subject,
                                   const Model& model) {
  const Trace trace(subject, model, 300'000, 0);
  std::vector<InkSamples> groups(model.maps.size());
  for_each_pixel(subject.ink().region(), [&](int column, int row) {
    const auto [across, down] = subject.to_figure()(subject.center_of(column, row));
    const auto x = static_cast<int>(across);
    const auto y = static_cast<int>(down);
    if (figure.ink.get(x, y) != 0)
      groups[trace.nodes()[trace.node_near(column, row)].map].emplace_back(figure, x, y);
  });
  return groups;
}

// The colour of the sorted samples that lie between these two ranks, as shares of their number. Its
// contrast with the background is multiplied by `boost`.
Color color_between(const InkSamples& samples, double from, double to, Color back,
                    double boost = 1) {
  if (samples.empty()) return is_light(back) ? Color() : Color::from_hex(0xffffff);
  const auto last = static_cast<double>(samples.size() - 1);
  const auto first = static_cast<std::size_t>(from * last);
  const std::size_t count = static_cast<std::size_t>(to * last) - first + 1;
  const auto channel = [&](std::size_t k, double base) {
    double sum = 0;
    for (std::size_t i = first; i < first + count; ++i) sum += samples[i].tint[k];
    const double level = base + boost * share_of(sum, count) + 0.5;
    return static_cast<std::uint8_t>(std::clamp(level, 0.0, 255.0));
  };
  return {channel(0, back.r), channel(1, back.g), channel(2, back.b)};
}

}  // namespace

Coloring choose_colors(const Figure& figure, const Subject& subject, const Model& model) {
  const std::vector<InkSamples> by_map = ink_by_map(figure, subject, model);
  InkSamples all;
  for (const InkSamples& own : by_map) all.insert(all.end(), own.begin(), own.end());
  all = sorted_by_strength(std::move(all));
  const Color back = figure.background;
  Coloring coloring;
  coloring.is_binary = !subject.is_shaded() || all.empty() ||
                       all[all.size() / 2].strength > 0.9 * all[all.size() * 19 / 20].strength;

  constexpr double noise = 0.002;
  const double left_by_strength = hue_variance(bands_of_strength(all));
  if (hue_variance(by_map) + 2 * noise < 0.8 * left_by_strength) {
    for (const InkSamples& own : by_map)
      coloring.by_map.push_back(color_between(sorted_by_strength(own), 0.7, 1, back));
  } else if (coloring.is_binary) {
    coloring.palette = {color_between(all, 0.5, 0.9, back)};
  } else if (hue_variance({all}) < 1.3 * left_by_strength + noise) {
    coloring.palette = {color_between(all, 0.9, 1, back)};
  } else {
    // The renderer puts the median pixel at the palette's middle, and fades the sparse end itself.
    coloring.palette = {
        color_between(all, 0.02, 0.2, back, 1.6), color_between(all, 0.05, 0.25, back, 1.6),
        color_between(all, 0.4, 0.55, back, 1.25), color_between(all, 0.85, 0.95, back, 1.05),
        color_between(all, 0.99, 1, back)};
  }
  return coloring;
}

}  // namespace ifsrender::fitting
