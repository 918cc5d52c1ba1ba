#include "sample/stratified/guide.hpp"
#include <algorithm>
#include <cmath>

namespace ifsrender {

Guide::Guide(const Anchors& anchors, std::size_t states, const Window& window) : states_(states) {
  const Box box = window.pixel_box();
  // The window's edges matter as much as its middle, so they are only one deviation out.
  window_ = {box.center(), box.width() * box.width() / 4, 0, box.height() * box.height() / 4};
  for (std::uint32_t state = StateGraph::root + 1; state < states; ++state) {
    const std::vector<Point>& points = anchors.of(state);
    const double share = 1 / static_cast<double>(points.size());
    Gaussian& fit = states_[state];
    for (const Point p : points) fit.mean = fit.mean + share * p;
    for (const Point p : points) {
      const auto [x, y] = p - fit.mean;
      fit.xx += share * x * x;
      fit.xy += share * x * y;
      fit.yy += share * y * y;
    }
  }
}

double Guide::window_overlap(const Affine& transform, std::uint32_t state) const {
  const Gaussian& ink = states_[state];
  const auto covariance = [&](Point u, Point v) {
    return u.x * (ink.xx * v.x + ink.xy * v.y) + u.y * (ink.xy * v.x + ink.yy * v.y);
  };
  const Point across = {transform.a, transform.b};
  const Point down = {transform.c, transform.d};
  const double xx = covariance(across, across) + window_.xx;
  const double xy = covariance(across, down);
  const double yy = covariance(down, down) + window_.yy;
  const double least = window_.xx * window_.yy;
  const double determinant = std::max(xx * yy - xy * xy, least);
  const auto [x, y] = transform(ink.mean) - window_.mean;
  const double squared_distance =
      std::max(0.0, yy * x * x - 2 * xy * x * y + xx * y * y) / determinant;

  // (1 + t / 1024)^-1024 is near exp(-t), and far quicker.
  double falloff = 1 / (1 + squared_distance / 2 / 1024);
  for (int squarings = 0; squarings < 10; ++squarings) falloff *= falloff;
  const double overlap = falloff * std::sqrt(least / determinant);
  return overlap > 0 ? overlap : 0;
}

}  // namespace ifsrender
