// Films: their steadiness, a GIF's colours, their memory, and a morph beside flam3-animate.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "bench.hpp"
#include "codec/png.hpp"
#include "codec/quantiser.hpp"
#include "os/input_file.hpp"
#include "peer.hpp"
#include "support/pictures.hpp"

namespace ifsrender::bench {

namespace {

Image frame_at(std::size_t index) {
  const Image read = read_png(read_file(format_text("out/{:02}.png", index))).image;
  Image rgb(read.size(), {});
  rgb.paste(read, 0, 0);
  return rgb;
}

void print_steadiness(const std::string& what, const std::string& arguments) {
  constexpr std::size_t frames = 50;
  race({{ours(arguments + " -s 400 --quality fine --camera fixed -o out/{index}.png")}}, 1);
  std::vector<double> inks;
  double mean_gif = 0;
  double worst_gif = 0;
  double worst_gif_ink = 0;
  for (std::size_t i = 0; i < frames; ++i) {
    const Image frame = frame_at(i);
    double ink = 0;
    for (std::size_t at = 0; at < frame.bytes().size(); ++at)
      ink += std::abs(frame.bytes()[at] - frame.bytes()[at % 3]);
    inks.push_back(ink);
    const IndexedImage indexed = quantise(frame);
    Image shown(frame.size(), {});
    for (std::size_t at = 0; const char index : indexed.indices) {
      const auto [r, g, b] = indexed.palette[static_cast<unsigned char>(index)];
      for (const std::uint8_t level : {r, g, b}) shown.bytes()[at++] = level;
    }
    double difference = 0;
    for (std::size_t at = 0; at < frame.bytes().size(); ++at)
      difference += std::abs(frame.bytes()[at] - shown.bytes()[at]);
    difference /= static_cast<double>(frame.bytes().size());
    mean_gif += difference / frames;
    worst_gif = std::max(worst_gif, difference);
    worst_gif_ink = std::max(worst_gif_ink, testing::difference_on_ink(frame, shown));
  }
  double flicker = 0;
  for (std::size_t i = 2; i < frames; ++i)
    flicker = std::max(flicker, std::abs(inks[i] - 2 * inks[i - 1] + inks[i - 2]) / inks[i - 1]);
  print_row(what, format_text("flicker {:.2f}%; a GIF is off by {:.2f} levels, its worst frame by "
                              "{:.2f}, or {:.2f} on the ink",
                              100 * flicker, mean_gif, worst_gif, worst_gif_ink));
}

// flam3-animate is slow, so it draws every tenth frame.
void print_morph() {
  constexpr double samples = 1e7;
  std::string flames;
  for (const auto& [preset, time] : {std::pair{"fern", 0}, {"maple", 99}})
    flames += format_text(R"(<flame time="{}")", time) +
              flame_of(preset, {1280, 720}, samples).substr(std::string_view("<flame").size());
  write_file("morph.flam3", "<flames>" + flames + "</flames>");
  const std::vector<Cost> costs = race(
      {{"in=morph.flam3 prefix=out/ begin=0 end=99 dtime=10 nthreads=2 verbose=0 flam3-animate"},
       {ours("fern maple --morph 100 -s 720p -n 1e7 --quality standard -o out/{index}.png")}},
      1);
  print_row("a morph of 100 frames at 720p, 1e7", describe(costs[1]));
  print_ratio("  against flam3-animate", 10 * costs[0].seconds / costs[1].seconds);
}

}  // namespace

void measure_animations() {
  print_steadiness("a swaying fern", "fern --sweep maps.1.b=0:0.08:50");
  print_steadiness("a pentagon's ratio", "pentagon --sweep polygon.ratio=0.3:0.45:50");
  print_steadiness("a turning spiral", "spiral --sweep maps.0.rotate=20:30:50");
  for (const char* format : {"gif", "apng"}) {
    const auto film = [&](int frames) {
      return ours(
          format_text("fern --sweep maps.1.b=0:0.08:{} -s 300 -o out/a.{}", frames, format));
    };
    const std::vector<Cost> costs = race({{film(30)}, {film(300)}}, 1);
    print_row(format_text("30 and 300 frames as {}", format),
              describe(costs[0]) + "; " + describe(costs[1]));
  }
  print_morph();
}

}  // namespace ifsrender::bench
