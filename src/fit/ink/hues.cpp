#include "fit/ink/hues.hpp"
#include <algorithm>
#include "fit/statistics.hpp"

namespace ifsrender::fitting {

InkSample::InkSample(const Figure& figure, int x, int y) : strength(figure.ink(x, y)) {
  const auto [r, g, b] = figure.picture(x, y);
  const Color back = figure.background;
  tint = {1.0 * r - back.r, 1.0 * g - back.g, 1.0 * b - back.b};
}

InkSamples sorted_by_strength(InkSamples samples) {
  std::stable_sort(samples.begin(), samples.end(),
                   [](const InkSample& p, const InkSample& q) { return p.strength < q.strength; });
  return samples;
}

std::vector<InkSamples> bands_of_strength(const InkSamples& sorted) {
  std::vector<InkSamples> bands(8);
  for (std::size_t i = 0; i < sorted.size(); ++i)
    bands[i * bands.size() / sorted.size()].push_back(sorted[i]);
  return bands;
}

double hue_variance(const std::vector<InkSamples>& groups) {
  double squares = 0;
  double explained = 0;
  for (const InkSamples& group : groups) {
    for (std::size_t channel = 0; channel < 3; ++channel) {
      double products = 0;
      double strengths = 0;
      for (const InkSample& sample : group) {
        squares += sample.tint[channel] * sample.tint[channel];
        products += sample.tint[channel] * sample.strength;
        strengths += sample.strength * sample.strength;
      }
      explained += share_of(products * products, strengths);
    }
  }
  return share_of(squares - explained, squares);
}

bool has_many_hues(const Figure& figure) {
  constexpr int stride = 3;
  InkSamples samples;
  for_each_pixel(region_of(pooled_size(figure.ink.size(), stride)), [&](int i, int j) {
    if (figure.ink(stride * i, stride * j) != 0)
      samples.emplace_back(figure, stride * i, stride * j);
  });
  return hue_variance(bands_of_strength(sorted_by_strength(std::move(samples)))) > 0.05;
}

}  // namespace ifsrender::fitting
