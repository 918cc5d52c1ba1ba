// Finding the ink, against the same figure drawn with nothing around it.
#include "fit/ink/figure.hpp"
#include "base/format.hpp"
#include "fit/ink/dots.hpp"
#include "preset/builtin.hpp"
#include "render/renderer.hpp"
#include "support/catch.hpp"
#include "support/scans.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

using namespace fitting;

void paint(Image& image, const Region& region, std::uint16_t grey) {
  for_each_pixel(region, [&](int x, int y) { image.set(x, y, {grey, grey, grey, opaque}); });
}

double found_overlap(const Scan& scan, const InkGrid& truth) {
  return overlap_of(find_figure(scan).ink, truth);
}

TEST_CASE("no part of a built-in figure is mistaken for a frame or for text") {
  for (const Builtin& builtin : builtin_presets()) {
    CAPTURE(builtin.name);
    const Image picture = image_of(std::string(builtin.name), "size=300 n=1e6 quality=standard");
    CHECK(found_overlap(scan_of(picture), ink_of(picture)) > 0.995);
  }
}

TEST_CASE("the ink is found on any background, in a PNG and in a JPEG") {
  const std::string drawing = "size=300 n=1e6 tone=binary color=#30a040 background=";
  const InkGrid truth = ink_of(image_of("fern", drawing + "white"));
  for (const std::string background : {"white", "black", "wheat", "navy"}) {
    CAPTURE(background);
    const Image picture = image_of("fern", drawing + background);
    CHECK(found_overlap(scan_of(picture), truth) == 1);
    CHECK(found_overlap(jpeg_scan_of(picture), truth) > 0.95);
  }
  for (const std::string color : {"white", "black"}) {
    const Figure figure =
        find_figure(scan_of(image_of("fern", format_text("{}none color={}", drawing, color))));
    CHECK(figure.is_transparent);
    CHECK(overlap_of(figure.ink, truth) == 1);
  }
}

TEST_CASE("axes, ticks, labels and titles are not ink") {
  const std::string overlays =
      GENERATE("annotate=axes title=Figure", "title=Figure subtitle=Caption");
  const Scene scene =
      scene_of(GENERATE("fern", "sierpinski", "dragon"),
               "size=500 n=1e6 tone=binary color=black background=white " + overlays);
  Renderer bare(scene.attractor, scene.options, {});
  bare.omit_overlays();
  const InkGrid truth = ink_of(bare.draw_whole());
  REQUIRE(overlap_of(ink_of(image_of(scene)), truth) < 0.985);
  CHECK(found_overlap(scan_of(image_of(scene)), truth) > 0.995);
  CHECK(found_overlap(jpeg_scan_of(image_of(scene)), truth) > 0.99);
}

TEST_CASE("a frame with grid lines, a window's title bar and a corner mark are not ink") {
  Image picture =
      image_of("dragon", "size=400 n=1e6 margin=0.2 tone=binary color=black background=white");
  const InkGrid truth = ink_of(picture);
  SECTION("a grid") {
    for (int place = 20; place <= 380; place += 90) {
      paint(picture, {{place, place + 1}, {20, 381}}, 0);
      paint(picture, {{20, 381}, {place, place + 1}}, 0);
    }
  }
  SECTION("a title bar") { paint(picture, {{0, 24}, {0, 400}}, opaque / 2); }
  SECTION("a mark") { paint(picture, {{5, 17}, {380, 392}}, 0); }
  CHECK(found_overlap(scan_of(picture), truth) > 0.99);
}

TEST_CASE("an object is found under uneven light, without its shadow or its highlights") {
  const auto is_in_disc = [](int x, int y, int radius) {
    return length({x - 150.0, y - 100.0}) < radius;
  };
  Random random(2);
  Image photograph({300, 200}, {});
  for_each_pixel(region_of(photograph.size()), [&](int x, int y) {
    const bool is_leaf = is_in_disc(x, y, 60) && !is_in_disc(x + 20, y, 3);
    const double light = (is_in_disc(x - 12, y - 8, 60) && !is_leaf ? 0.6 : 1) * (0.7 + x / 1000.0);
    const auto level = [&](double own) {
      return static_cast<std::uint16_t>(opaque * (light * own + 0.02 * random.unit()));
    };
    photograph.set(x, y,
                   is_leaf ? Pixel{level(0.3), level(0.6), level(0.2)}
                           : Pixel{level(0.9), level(0.85), level(0.8)});
  });
  const Figure figure = find_figure(jpeg_scan_of(photograph));
  CHECK(figure.is_photograph);
  CHECK(figure.is_clear);
  const Image disc = silhouette({300, 200}, [&](int x, int y) { return is_in_disc(x, y, 60); });
  CHECK(overlap_of(figure.ink, ink_of(disc)) > 0.97);
}

TEST_CASE("large dots shrink to their centres, and a fractal's own thick parts do not") {
  const std::string plot = "size=400 n=2000 method=orbit tone=binary dot=";
  const auto centers = centers_of_dots(ink_of(image_of("sierpinski", plot + "7")));
  REQUIRE(centers);
  const InkGrid points = ink_of(image_of("sierpinski", plot + "1"));
  int lost = 0;
  for (std::size_t i = 0; i < points.count(); ++i) lost += points[i] != 0 && (*centers)[i] == 0;
  CHECK(lost < 20);
  CHECK(std::ranges::count(*centers, 1) <
        std::ranges::count(ink_of(image_of("sierpinski", plot + "3")), 1));
  CHECK_FALSE(centers_of_dots(ink_of(image_of("dragon", "size=400"))));
}

TEST_CASE("a blank picture and a speck are refused") {
  const auto refusal_of = [](int side) {
    const auto is_inside = [side](int x, int y) {
      return std::min(x, y) >= 20 && std::max(x, y) < 20 + side;
    };
    return refusal([&] { find_figure(jpeg_scan_of(silhouette({64, 64}, is_inside))); });
  };
  CHECK_CONTAINS(refusal_of(0), "the picture is blank");
  CHECK_CONTAINS(refusal_of(4), "less than 8 pixels across");
}

}  // namespace
}  // namespace ifsrender::testing
