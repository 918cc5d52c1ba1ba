#include "overlay/axes.hpp"
#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include "base/format.hpp"
#include "base/portable_math.hpp"

namespace ifsrender {

namespace {

struct Tick {
  double value;
  Label label;
};

// The power of ten of a number's first digit.
int decade_of(double number) {
  return static_cast<int>(
      std::floor(portable::log(std::max(number, 1e-300)) / std::numbers::ln10 + 1e-9));
}

double tick_length(const OverlayStyle& style) { return std::round(0.4 * style.text_height); }

std::string format_tick(double value, int exponent, double largest) {
  const int magnitude = decade_of(largest);
  std::string text = value == 0 ? "0"
                     : magnitude > 5 || magnitude < -4
                         ? format_text("{:.{}e}", value, std::clamp(magnitude - exponent, 0, 16))
                         : format_text("{:.{}f}", value, std::clamp(-exponent, 0, 17));
  return text.starts_with('-') ? "−" + text.substr(1) : text;
}

// The finest of the steps 1, 2, 5, 10, ... at which the labels stay well apart.
std::vector<Tick> choose_ticks(double low, double high, double pixels, bool is_across,
                               const OverlayStyle& style) {
  constexpr double max_ticks = 12;
  const double largest = std::max(-low, high);
  for (int exponent = decade_of(std::max((high - low) / max_ticks, 1e-15 * largest));; ++exponent) {
    for (const double digit : {1, 2, 5}) {
      const double step = digit * portable::pow(10, exponent);
      if ((high - low) / step > max_ticks) continue;
      std::vector<Tick> ticks;
      double needed = 3.0 * style.text_height;
      for (int i = 0; i <= max_ticks && (std::ceil(low / step) + i) * step <= high; ++i) {
        const double value = (std::ceil(low / step) + i) * step + 0.0;
        ticks.push_back({value, make_label(format_tick(value, exponent, largest),
                                           0.9F * style.text_height, style.quiet)});
        ticks.back().label.is_number = true;
        if (is_across)
          needed = std::max(needed, ticks.back().label.box.width() + style.text_height);
      }
      if (ticks.size() < 2 || step / (high - low) * pixels >= needed) return ticks;
    }
  }
}

std::vector<Tick> ticks_up(const Canvas& canvas) {
  return choose_ticks(canvas.window.ymin, canvas.window.ymax, canvas.plot.height(), false,
                      canvas.style);
}

}  // namespace

double room_left_of_plot(const Canvas& canvas) {
  double widest_label = 0;
  for (const Tick& tick : ticks_up(canvas))
    widest_label = std::max(widest_label, tick.label.box.width());
  return widest_label + 3 * tick_length(canvas.style);
}

double room_under_plot(const OverlayStyle& style) {
  return style.text_height + 3 * tick_length(style);
}

void add_axes(const Canvas& canvas, Size picture, std::vector<Mark>& marks) {
  const OverlayStyle& style = canvas.style;
  const Box& plot = canvas.plot;
  const double width = std::round(style.line_width);
  const double tick = tick_length(style);
  const Point corner = {plot.xmin - width / 2, plot.ymax + width / 2};
  const auto add_line = [&](std::vector<Point> points) {
    marks.emplace_back(Stroke{std::move(points), width, style.quiet});
  };
  // A line of whole pixels is crisp.
  const auto snapped = [&](double place) { return std::round(place - width / 2) + width / 2; };
  add_line({{corner.x, plot.ymin}, corner, {plot.xmax, corner.y}});

  for (Tick& own :
       choose_ticks(canvas.window.xmin, canvas.window.xmax, plot.width(), true, style)) {
    const double x = snapped(canvas.to_pixels({own.value, 0}).x);
    add_line({{x, corner.y}, {x, corner.y + tick}});
    const Label label =
        centered(std::move(own.label), {x, corner.y + 1.5 * tick + style.text_height / 2});
    if (label.box.xmin >= 0 && label.box.xmax <= picture.width) marks.emplace_back(label);
  }
  for (Tick& own : ticks_up(canvas)) {
    const double y = snapped(canvas.to_pixels({0, own.value}).y);
    add_line({{corner.x - tick, y}, {corner.x, y}});
    own.label.box.xmax = std::clamp(std::floor(corner.x - 1.5 * tick), 1.0, own.label.box.xmax);
    const Point center = {corner.x - 1.5 * tick - own.label.box.width() / 2, y};
    marks.emplace_back(centered(std::move(own.label), center));
  }
}

}  // namespace ifsrender
