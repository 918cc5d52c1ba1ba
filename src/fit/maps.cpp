#include "fit/maps.hpp"

namespace ifsrender::fitting {

Affine ellipse_of(std::span<const Point> points) {
  const double share = 1 / static_cast<double>(points.size());
  Point mean;
  for (const Point p : points) mean = mean + share * p;
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (const Point p : points) {
    const auto [x, y] = p - mean;
    xx += share * x * x;
    xy += share * x * y;
    yy += share * y * y;
  }
  // Points on one line get a little width.
  const double width = 0.5 + 3e-4 * (xx + yy);
  xx += width;
  yy += width;
  // This is the square root of the covariance matrix.
  const double root = std::sqrt(xx * yy - xy * xy);
  const double k = 1 / std::sqrt(xx + yy + 2 * root);
  return {k * (xx + root), k * xy, k * xy, k * (yy + root), mean.x, mean.y};
}

}  // namespace ifsrender::fitting
