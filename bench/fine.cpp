// Fine quality: its lines, its grain, its speed and its memory.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "bench.hpp"
#include "peer.hpp"
#include "preset/builtin.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

namespace ifsrender::bench {

namespace {

using namespace testing;

void print_grain(const std::string& what, const std::vector<std::string>& inputs,
                 const std::string& size) {
  std::vector<std::pair<double, std::string>> grains;
  for (const std::string& input : inputs) {
    Scene scene = scene_of(input, "quality=fine size=" + size);
    if (scene.options.samples == limits::auto_samples ||
        scene.options.samples == limits::auto_orbit_samples)
      continue;
    const Image first = image_of(scene, {2});
    ++scene.options.seed;
    grains.emplace_back(difference_on_ink(first, image_of(scene, {2})),
                        input.starts_with('{') ? format_text("number {}", grains.size()) : input);
  }
  std::ranges::sort(grains);
  print_row(format_text("two seeds apart, {} {} at {}", grains.size(), what, size),
            format_text("median {:.2f} levels, worst {:.2f} ({})", grains[grains.size() / 2].first,
                        grains.back().first, grains.back().second));
}

}  // namespace

void measure_fine() {
  for (const double slope : {0.07, 0.31, 0.83}) {
    const auto [wobble, width] = measure_line(slope, "quality=fine");
    print_row(format_text("a line of slope {}", slope),
              format_text("wobbles {:.3f} px, and is {:.2f} px wide", wobble, width));
  }
  const auto ink = [](int side) {
    return total_ink(image_of(
               scene_of("twindragon", format_text("color=white background=black size={}", side)),
               {2})) /
           side / side;
  };
  print_row("a filled shape's brightness, 500 px against 4000",
            format_text("{:+.1f}%", 100 * (ink(500) / ink(4000) - 1)));

  const std::vector<Cost> costs = race(
      {{flam3("plain", flame_of("fern", {1024, 1024}, 1e7), 2)}, {ours("fern --quality fine")}}, 5);
  print_row("a fine fern", describe(costs[1]));
  print_ratio("  against flam3-render's plain one at 1e7", costs[0].seconds / costs[1].seconds);
  for (const char* input : {"fern", "pentagon"})
    print_row(
        format_text("{}, A3 at 600 dpi", input),
        describe(race({{ours(format_text("{} --quality fine -s A3 --dpi 600", input))}}, 1)[0]));

  std::vector<std::string> presets;
  for (const Builtin& preset : builtin_presets()) presets.emplace_back(preset.name);
  std::vector<std::string> randoms(16);
  Random random(2);
  std::ranges::generate(randoms, [&] { return random_preset(random); });
  print_grain("presets", presets, "500");
  print_grain("random systems", randoms, "200");
  print_grain("presets", presets, "2160p");
}

}  // namespace ifsrender::bench
