#include "fit/ink/threshold.hpp"
#include <array>
#include <numeric>
#include "fit/least_squares.hpp"
#include "fit/statistics.hpp"

namespace ifsrender::fitting {
namespace {

constexpr std::array<std::uint8_t Color::*, 3> color_channels = {&Color::r, &Color::g, &Color::b};

// The canvas's colour at each pixel.
class Lighting {
 public:
  Lighting(const Grid<Color>& picture, const Canvas& canvas)
      : size_(picture.size()), color_(canvas.color) {
    if (canvas.is_plain) return;
    // The edges are mostly canvas. Once they are explained, so are the blank parts of the middle.
    const std::vector<PixelPlace> ring = ring_in(canvas.region);
    std::vector<PixelPlace> places = ring;
    const std::vector<PixelPlace> lattice = lattice_in(canvas.region);
    for (int round = 0; round < 5; ++round) {
      if (round == 2) places.insert(places.end(), lattice.begin(), lattice.end());
      refit(picture, places, 3 * quantile(errors(picture, ring), 0.5) + 2);
    }
  }

  Color at(int x, int y) const {
    if (surfaces_.empty()) return color_;
    const Powers powers = powers_at(x, y);
    Color color;
    for (std::size_t i = 0; i < surfaces_.size(); ++i) {
      const double level =
          std::inner_product(powers.begin(), powers.end(), surfaces_[i].begin(), 0.5);
      color.*color_channels[i] = static_cast<std::uint8_t>(std::clamp(level, 0.0, 255.0));
    }
    return color;
  }

 private:
  using Powers = std::array<double, 6>;

  Powers powers_at(int x, int y) const {
    const double u = share_of(x, size_.width) - 0.5;
    const double v = share_of(y, size_.height) - 0.5;
    return {1, u, v, u * u, u * v, v * v};
  }

  std::vector<int> errors(const Grid<Color>& picture, const std::vector<PixelPlace>& places) const {
    std::vector<int> result;
    result.reserve(places.size());
    for (const auto [x, y] : places) result.push_back(color_difference(picture(x, y), at(x, y)));
    return result;
  }

  void refit(const Grid<Color>& picture, const std::vector<PixelPlace>& places, int max_error) {
    const std::vector<int> error = errors(picture, places);
    surfaces_.clear();
    for (const auto channel : color_channels) {
      NormalEquations equations(Powers().size());
      for (std::size_t i = 0; i < places.size(); ++i) {
        const auto [x, y] = places[i];
        if (error[i] <= max_error) equations.add(powers_at(x, y), picture(x, y).*channel);
      }
      for (std::size_t i = 1; i < equations.size(); ++i) equations.at(i, i) += 0.01;
      surfaces_.push_back(equations.solve());
    }
  }

  Size size_;
  Color color_;
  std::vector<std::vector<double>> surfaces_;
};

// JPEG keeps brightness sharp and smears colour, so a difference in colour alone counts for less.
int smeared_difference(Color p, Color q) {
  const int brightness = std::abs(77 * (p.r - q.r) + 150 * (p.g - q.g) + 29 * (p.b - q.b)) / 256;
  return (2 * brightness + color_difference(p, q)) / 3;
}

// A shadow darkens the canvas and keeps its hue, so in a photograph a change of hue counts for
// more.
int shadowless_difference(Color p, Color canvas) {
  const double light = share_of(p.r + p.g + p.b + 30, canvas.r + canvas.g + canvas.b + 30);
  double hue = 0;
  for (const auto channel : color_channels)
    hue = std::max(hue, std::abs(p.*channel + 10 - light * (canvas.*channel + 10)));
  const double difference =
      std::max(2.5 * hue / std::clamp(light, 0.5, 1.0), 0.35 * color_difference(p, canvas));
  return static_cast<int>(std::min(difference, 255.0));
}

using Histogram = std::array<double, 256>;

Histogram histogram_of(const InkGrid& levels, const Region& region) {
  Histogram histogram = {};
  for_each_pixel(region, [&](int x, int y) { histogram[levels(x, y)] += 1; });
  return histogram;
}

// The level that splits the pixels into two classes with the most variance between them.
int otsu_threshold(const Histogram& histogram) {
  double count = 0;
  double sum = 0;
  for (std::size_t level = 0; level < histogram.size(); ++level) {
    count += histogram[level];
    sum += histogram[level] * static_cast<double>(level);
  }
  double count_below = 0;
  double sum_below = 0;
  double best = 0;
  std::size_t first = 0;
  std::size_t last = 0;
  for (std::size_t level = 0; level < histogram.size(); ++level) {
    count_below += histogram[level];
    sum_below += histogram[level] * static_cast<double>(level);
    if (count_below == 0 || count_below == count) continue;
    const double gap = (sum - sum_below) / (count - count_below) - sum_below / count_below;
    const double variance = count_below * (count - count_below) * gap * gap;
    if (variance > best) first = level;
    if (variance >= best) last = level;
    best = std::max(best, variance);
  }
  return static_cast<int>(first + last) / 2;
}

// A PNG that was once a JPEG has a halo of very faint pixels around its ink.
bool has_halo(const Histogram& histogram) {
  const double faint = std::accumulate(histogram.begin() + 1, histogram.begin() + 4, 0.0);
  return faint > 0.25 * std::accumulate(histogram.begin() + 1, histogram.end(), 0.0);
}

// Some plots have white grid lines on a tinted panel, and sharpening leaves pale rims around dark
// ink. Both lie a little to the wrong side of the canvas's colour.
void erase_wrong_side(InkGrid& ink, const Grid<Color>& picture, Color canvas) {
  constexpr int faint = 48;
  const auto side_of = [canvas](Color color) {
    const auto [low, high] =
        std::minmax({color.r - canvas.r, color.g - canvas.g, color.b - canvas.b});
    return low + high > 0 ? 1U : 0U;
  };
  std::array<std::size_t, 2> strong = {};
  for (std::size_t i = 0; i < ink.count(); ++i) {
    if (ink[i] >= faint) ++strong[side_of(picture[i])];
  }
  for (std::size_t i = 0; i < ink.count(); ++i) {
    if (ink[i] == 0 || ink[i] >= faint) continue;
    const std::size_t side = side_of(picture[i]);
    if (20 * strong[side] < strong[1 - side]) ink[i] = 0;
  }
}

}  // namespace

Separation separate_ink(const Grid<Color>& picture, const Canvas& canvas, bool is_lossy) {
  const Lighting lighting(picture, canvas);
  const auto difference = !canvas.is_plain ? shadowless_difference
                          : is_lossy       ? smeared_difference
                                           : color_difference;
  InkGrid ink(picture.size());
  for_each_pixel(canvas.region, [&](int x, int y) {
    ink(x, y) = static_cast<std::uint8_t>(difference(picture(x, y), lighting.at(x, y)));
  });
  if (canvas.is_plain && is_light(canvas.color)) erase_wrong_side(ink, picture, canvas.color);
  const Histogram histogram = histogram_of(ink, canvas.region);
  if (canvas.is_plain && !is_lossy && !has_halo(histogram)) return {std::move(ink)};

  std::vector<int> along_edges;
  for (const auto [x, y] : ring_in(canvas.region)) along_edges.push_back(ink(x, y));
  const int noise = 4 * quantile(along_edges, 0.5) + 3;
  const int split = otsu_threshold(histogram);
  // A drawing has faint parts that matter. In a photograph, what is faint is shadow.
  const int wanted = canvas.is_plain ? split * 2 / 5 : split * 9 / 10;
  const int threshold = std::max(std::min(std::max(noise, wanted), split), 3);
  for (std::uint8_t& level : ink) {
    if (level <= threshold) level = 0;
  }
  const bool has_blank_edges = quantile(along_edges, canvas.is_plain ? 0.5 : 0.85) <= threshold;
  return {std::move(ink), has_blank_edges && noise <= std::max(split, 3)};
}

}  // namespace ifsrender::fitting
