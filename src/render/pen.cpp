#include "render/pen.hpp"
#include <algorithm>
#include <cmath>
#include "options/window.hpp"
#include "render/dots.hpp"

namespace ifsrender {

Pen::Pen(const Attractor& attractor, const Options& options) : fineness(options.supersample) {
  if (!options.is_fine()) return;
  const double pixels = pen_width(attractor, options);
  // Three cells a pixel leave a slanted line under a tenth of a pixel of wobble.
  fineness = std::max(options.supersample, pixels < 1 ? 4 : 3);
  width = std::max(1, static_cast<int>(std::lround(pixels * fineness)));
}

int Pen::inset(int row) const {
  const int dy = 2 * row + 1 - width;
  int cells = 0;
  while ((2 * cells + 1 - width) * (2 * cells + 1 - width) + dy * dy > width * width) ++cells;
  return cells;
}

int Pen::area() const {
  int cells = 0;
  for (int row = 0; row < width; ++row) cells += width - 2 * inset(row);
  return cells;
}

double pen_width(const Attractor& attractor, const Options& options) {
  if (options.dot) return *options.dot;
  if (!attractor.stage || !options.is_fine()) return dot_width(options);
  // A stage of segments is a line drawing. Its pen is bold until the segments grow too short for
  // that.
  constexpr double side_over_pen = 300;
  constexpr double segment_over_pen = 6;
  const Box window = choose_window(attractor, options, options.size).box;
  const double segment = attractor.stage->segment_length * options.size.width / window.width();
  const double boldest =
      std::clamp(std::max(options.size.width, options.size.height) / side_over_pen, 1.6, 32.0);
  return std::clamp(segment / segment_over_pen, 1.0, boldest);
}

}  // namespace ifsrender
