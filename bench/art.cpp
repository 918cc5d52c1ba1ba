// Colouring by index beside flam3-render, the joins of loops, and the ink of prints.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <string>
#include <vector>
#include "base/format.hpp"
#include "bench.hpp"
#include "codec/png.hpp"
#include "os/input_file.hpp"
#include "peer.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

namespace ifsrender::bench {
namespace {

Image picture_in(const std::string& file) { return read_png(read_file(file)).image; }

std::string rainbow_colors() {
  std::string xml;
  for (int i = 0; i < 256; ++i) {
    const auto level = [i](double peak) {
      const double distance = std::abs(std::remainder(i * 5.0 / 255 - peak, 6));
      return std::lround(255 * std::clamp(2 - distance, 0.0, 1.0));
    };
    xml += format_text(R"(<color index="{}" rgb="{} {} {}"/>)", i, level(0), level(2), level(4));
  }
  return xml;
}

// In degrees, over the pixels that have a clear hue in both pictures.
double mean_hue_difference(const Image& one, const Image& other) {
  const auto chroma_of = [](Pixel pixel) {
    return Point{pixel[0] - 0.5 * (pixel[1] + pixel[2]),
                 std::numbers::sqrt3 / 2 * (pixel[1] - pixel[2])};
  };
  constexpr double clear_chroma = 0.1 * 65535;
  double sum = 0;
  double count = 0;
  for (int y = 0; y < one.size().height; ++y) {
    for (int x = 0; x < one.size().width; ++x) {
      const Point a = chroma_of(one.get(x, y));
      const Point b = chroma_of(other.get(x, y));
      if (std::min(length(a), length(b)) < clear_chroma) continue;
      sum += std::abs(std::atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y));
      ++count;
    }
  }
  return sum / count * 180 / std::numbers::pi;
}

void print_hues() {
  std::vector<std::string> presets = {"fern", "dragon", "spiral", "maple", "sierpinski"};
  Random random(7);
  while (presets.size() < 12) presets.push_back(testing::random_preset(random, 0.8));
  std::array<double, 2> sums = {};
  double worst = 0;
  for (const std::string& preset : presets) {
    race({{flam3("hue", flame_of(preset, {400, 400}, 2e7, rainbow_colors()), 2),
           ours("hue.flam3 -n 2e7 --color-by index -o out/index.png"),
           ours("hue.flam3 -n 2e7 --color-by blend -o out/blend.png")}},
         1);
    const Image theirs = picture_in("out/hue-00000.png");
    const double by_index = mean_hue_difference(theirs, picture_in("out/index.png"));
    worst = std::max(worst, by_index);
    sums[0] += by_index / static_cast<double>(presets.size());
    sums[1] += mean_hue_difference(theirs, picture_in("out/blend.png")) /
               static_cast<double>(presets.size());
  }
  print_row("hue against flam3-render's",
            format_text("{:.1f} degrees by index, at worst {:.1f}; {:.1f} by blend", sums[0], worst,
                        sums[1]));
}

void print_time_of_index(const std::string& picture) {
  const std::vector<Cost> costs = race({{ours(picture + " --color-by index -o out/a.png")},
                                        {ours(picture + " --color-by blend -o out/a.png")}},
                                       9);
  print_ratio("time of index against blend: " + picture, costs[0].seconds / costs[1].seconds);
}

void print_join(const std::string& arguments) {
  constexpr std::size_t frames = 40;
  race(
      {{ours(format_text("{} --frames {} -s 300 --quality fine --camera fixed -o out/{{index}}.png",
                         arguments, frames))}},
      1);
  const auto frame = [](std::size_t i) {
    return picture_in(format_text("out/{:02}.png", i % frames));
  };
  std::vector<double> steps(frames);
  for (std::size_t i = 0; i < frames; ++i)
    steps[i] = testing::difference_on_ink(frame(i), frame(i + 1));
  const double join = steps.back();
  std::ranges::sort(steps);
  print_ratio("last step against the median: " + arguments, join / steps[frames / 2]);
}

void print_ink(const std::string& preset) {
  const auto mean_ink = [&](int side) {
    const std::string settings = format_text("size={} dot=0.25% color=fff background=000", side);
    return testing::total_ink(testing::image_of(preset, settings)) / side / side;
  };
  print_ratio("ink at 3,200 pixels against 500: " + preset, mean_ink(3200) / mean_ink(500));
}

}  // namespace

void measure_art() {
  print_hues();
  for (const char* picture : {"fern", "pentagon", "nautilus", "dahlia", "fern --quality fine"})
    print_time_of_index(picture);
  for (const char* loop : {"fern --set maps.1.b=0.04+0.03sin(tau*t) --set maps.2.e=0.1cos(tau*t)",
                           "fern --dive 1", "nautilus --dive 0", "sierpinski --dive 0"})
    print_join(loop);
  for (const char* preset : {"fern", "koch-snowflake", "sierpinski", "levy"}) print_ink(preset);
}

}  // namespace ifsrender::bench
