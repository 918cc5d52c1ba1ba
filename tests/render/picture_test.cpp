#include <fmt/format.h>
#include <numeric>
#include <set>
#include "image/difference.hpp"
#include "image/paper.hpp"
#include "overlay/caption.hpp"
#include "render/meter.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

// The 8-bit green of each pixel that is not black.
std::vector<int> lit_greens(const Image& image) {
  std::vector<int> greens;
  for (std::size_t i = 1; i < image.bytes().size(); i += 3) {
    if (image.bytes()[i] > 0) greens.push_back(image.bytes()[i]);
  }
  return greens;
}

double brightness(const std::string& input, const std::string& settings) {
  const std::vector<int> greens =
      lit_greens(image_of(input, "color=white background=black " + settings));
  return std::accumulate(greens.begin(), greens.end(), 0.0) / static_cast<double>(greens.size());
}

constexpr const char* two_points =
    R"({"polygon":{"vertices":[[0,0],[1,0]],"ratio":0,"colors":["red","lime"]}})";

}  // namespace

TEST_CASE("brightness holds as the samples and the size change") {
  const double usual = brightness("fern", "");
  for (const char* settings : {"samples=1e6 size=512", "samples=1e6 size=2048",
                               "samples=1e9 size=512", "samples=1e9 size=2048"}) {
    INFO(settings);
    CHECK_NEAR(brightness("fern", settings) / usual, 1, 0.12);
  }
}

TEST_CASE("a very hot pixel does not darken the rest") {
  Density density = Plane<std::uint32_t>(1000, {0, 1});
  const std::span<std::uint32_t> row = std::get<0>(density).row(0);
  std::iota(row.begin(), row.end(), 1);
  const auto white = [&] {
    Meter meter;
    meter.add(density, {0, 1});
    return meter.read().white;
  };
  const double before = white();
  std::fill_n(row.end() - 5, 5, 4'000'000'000);
  CHECK(white() == before);
}

TEST_CASE("uneven weights leave most of the picture visible") {
  for (const char* weights :
       {"polygon.weights=6,3,1", "polygon.weights=18,1,1", "polygon.weights=200,1,1"}) {
    CHECK(brightness("sierpinski", weights) > 100);
  }
}

TEST_CASE("every dot of ten thousand is plainly visible") {
  for (const char* name : {"fern", "sierpinski", "dragon", "tree"}) {
    CHECK(std::ranges::min(lit_greens(image_of(name, "samples=1e4 color=white background=black"))) >
          140);
  }
}

TEST_CASE("the fern stands upright on its stem with or without weights") {
  Document document = document_of("fern", "size=256 background=black");
  for (int pass = 0; pass < 2; ++pass) {
    const Image image = image_of(read_scene(document));
    CHECK(image.get(122, 240)[1] > opaque / 3);
    CHECK(image.get(118, 240)[1] == 0);
    CHECK(image.get(180, 11)[1] > 0);
    for (Value& map : document.root.find("maps")->items) map.erase("p");
  }
}

TEST_CASE("no ink gives exactly the background at both depths") {
  for (int value = 0; value < 256; ++value) {
    const auto byte = static_cast<std::uint8_t>(value);
    CHECK(Paper(Color{byte, 0, 255}).with({}) ==
          Pixel{static_cast<std::uint16_t>(257 * value), 0, opaque, opaque});
  }
}

TEST_CASE("faint ink on a transparent background keeps its colour") {
  const Image image =
      image_of("fern", "size=64 samples=1e5 supersample=2 color=#ffcc00 background=transparent");
  std::set<int> alphas;
  for (std::size_t i = 0; i < image.bytes().size(); i += 4) {
    const std::uint8_t* pixel = &image.bytes()[i];
    alphas.insert(pixel[3]);
    if (pixel[3] > 0) REQUIRE(Color{pixel[0], pixel[1], pixel[2]} == parse_color("#ffcc00"));
  }
  CHECK(alphas.size() > 50);
  CHECK(alphas.contains(0));
}

TEST_CASE("colours and supersamples mix in linear light") {
  const Image mixed = image_of(two_points, "size=1 samples=1000 dot=1 background=black");
  CHECK(Color{mixed.bytes()[0], mixed.bytes()[1], mixed.bytes()[2]} == Color{188, 188, 0});
  const Image half =
      image_of(two_points, "size=1 supersample=2 tone=binary color=white background=black");
  CHECK(half.bytes()[0] == 188);
}

TEST_CASE("binary tone inks exactly the pixels that were hit") {
  const std::string settings = "size=100 samples=500 tone=binary color=white background=black";
  const Counts counts = counts_of("fern", settings);
  const Image image = image_of("fern", settings);
  for (std::size_t i = 0; i < counts.size(); ++i)
    REQUIRE(image.bytes()[3 * i] == (counts[i] > 0 ? 255 : 0));
}

TEST_CASE("linear tone gives light in proportion to the count and exposure is in stops") {
  const std::string settings =
      "size=2x1 polygon.weights=4,1 tone=linear color=white background=black ";
  CHECK_NEAR(srgb_to_linear(image_of(two_points, settings).bytes()[3] / 255.0), 0.25, 0.005);
  CHECK_NEAR(srgb_to_linear(image_of(two_points, settings + "exposure=1").bytes()[3] / 255.0), 0.5,
             0.005);
  CHECK_NEAR(srgb_to_linear(image_of(two_points, settings + "gamma=2").bytes()[3] / 255.0), 0.5,
             0.005);
}

TEST_CASE("colour by map gives each part of the fern its own colour") {
  const Image image = image_of("fern", "size=256 color_by=map tone=binary");
  const auto color_at = [&](int x, int y) {
    const std::uint8_t* pixel = &image.row(y)[3 * x];
    return format_color({pixel[0], pixel[1], pixel[2]});
  };
  CHECK(color_at(122, 240) == "#d9a05b");
  CHECK(color_at(180, 11) == "#4fb848");
  CHECK(color_at(73, 147) == "#f2644d");
  CHECK(color_at(178, 168) == "#3f9bf0");
}

TEST_CASE("a trunk is one solid colour") {
  for (const char* name : {"tree", "tree-natural", "tree-infinite"}) {
    const Scene scene = scene_of(name);
    const Image image = image_of(scene);
    const Window window = choose_window(scene.attractor, scene.options, scene.options.size);
    std::set<Pixel> colors;
    for (int i = 0; i < 200; ++i) {
      const Point p = window.to_pixels({0.002 * (i % 10 - 5), 0.1 + 0.003 * i});
      colors.insert(image.get(static_cast<int>(p.x), static_cast<int>(p.y)));
    }
    CHECK(colors.size() == 1);
    CHECK(!colors.contains(image.get(0, 0)));
  }
}

TEST_CASE("sixteen bits hold the same picture in finer steps") {
  const Image deep = image_of("fern", "size=128 depth=16");
  CHECK(compare(deep, image_of("fern", "size=128"), 1).pixels == 0);
  CHECK(compare(deep, image_of("fern", "size=128"), 0).pixels > 1000);
}

TEST_CASE("a caption is centred and shrinks to fit") {
  Options options;
  options.background = Color{};
  for (const std::string& text : {std::string("Lévy φ"), std::string(60, 'W')}) {
    const Image image = draw_caption(text, {300, 40}, options);
    Box ink;
    for (int y = 0; y < 40; ++y) {
      for (int x = 0; x < 300; ++x) {
        if (image.get(x, y)[0] > 0) ink.add(Point{x + 0.5, y + 0.5});
      }
    }
    CHECK(Box{4, 296, 1, 39}.contains(ink));
    CHECK_NEAR(ink.center().x, 150, 3);
  }
  CHECK(image_of("fern", "size=90x70 title=A subtitle=b samples=100").size() == Size{90, 70});
}

TEST_CASE("a comparison counts the pixels past the tolerance") {
  Image a({4, 1}, {4, 8});
  Image b({4, 1}, {4, 8});
  a.set(0, 0, {257 * 10, 0, 0, opaque});
  b.set(0, 0, {257 * 13, 0, 0, opaque});
  b.set(1, 0, {opaque, opaque, opaque, 0});
  CHECK(compare(a, b, 2).pixels == 1);
  CHECK(compare(a, b, 3).pixels == 0);
  CHECK(compare(a, b, 3).largest == 3);
}
