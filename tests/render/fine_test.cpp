#include <string>
#include "base/format.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("a fine line is straight and about as wide as its pen at any slope") {
  for (const double slope : {0.07, 0.31, 0.83}) {
    const auto [wobble, width] = measure_line(slope, "quality=fine");
    CHECK(wobble < 0.1);
    CHECK_NEAR(width, 1, 0.25);
  }
  CHECK(measure_line(0.31, "samples=1e6").wobble > 0.2);
  CHECK_NEAR(measure_line(0.31, "quality=fine dot=2.5").width, 2.5, 0.4);
  CHECK_NEAR(measure_line(0.31, "quality=fine dot=0.5").width, 0.5, 0.15);
}

TEST_CASE("a filled area is flat and black ink is black") {
  const Image picture =
      image_of("square", "polygon.ratio=0.5 quality=fine size=120 color=black background=white");
  int others = 0;
  for (int y = 10; y < 110; ++y) {
    for (int x = 10; x < 110; ++x) others += picture.get(x, y)[0] != 0 ? 1 : 0;
  }
  CHECK(others == 0);
}

TEST_CASE("automatic samples leave no grain and ignore the seed") {
  for (const char* input : {"fern", "levy", "tree-natural"}) {
    const Scene one = scene_of(input, "quality=fine size=150");
    const Scene other = scene_of(input, "quality=fine size=150 seed=5");
    CHECK(one.options.samples == other.options.samples);
    CHECK(difference_on_ink(image_of(one), image_of(other)) < 1.5);
  }
  CHECK(scene_of("fern", "quality=fine samples=500").options.samples == 500);
  CHECK(scene_of("dragon", "samples=auto size=60000").options.samples == limits::auto_samples);
}

TEST_CASE("fine pictures have the same pixels in strips and on any threads") {
  for (const char* settings :
       {"", "color_by=blend dot=3.3 depth=16 background=none",
        "zoom=9 center=fixed:1 annotate=axes,maps", "stage=3", "method=orbit"}) {
    const Scene scene =
        scene_of("fern", format_text("quality=fine size=1500x210 samples=3e5 {}", settings));
    CHECK(same_pixels(image_of(scene),
                      image_of(scene, {.threads = 3, .whole_picture_bytes = 1 << 20})));
  }
}

TEST_CASE("sizes may be named or physical or follow the attractor") {
  const auto size = [](const char* settings) {
    return scene_of("sierpinski", settings).options.size;
  };
  CHECK((size("size=1080p") == Size{1920, 1080}));
  CHECK((size("size=A4") == Size{2480, 3508}));
  CHECK((size("size=5x4in dpi=100") == Size{500, 400}));
  CHECK((size("dpi=254 size=8x6cm") == Size{800, 600}));
  CHECK((size("size=1000x margin=0") == Size{1000, 866}));
  CHECK((size("size=x1000 margin=0 rotate=90") == Size{866, 1000}));
  CHECK_CONTAINS(refusal([&] { size("size=A2 dpi=9000"); }), "past the limit");
}

TEST_CASE("a turn is anticlockwise about whatever is in the centre") {
  const Counts turned = counts_of(R"({"maps": [[0.5, 0, 0, 0.5, 1, 0]]})",
                                  "size=5 samples=9 view=-1.5,3.5,-2.5,2.5 rotate=90");
  CHECK(turned[1 * 5 + 2] == 9);
  for (const char* center : {"center=2,0", "center=fixed:0"})
    CHECK(counts_of(R"({"maps": [[0.5, 0, 0, 0.5, 1, 0]]})",
                    format_text("size=5 samples=9 rotate=33 zoom=1e6 {}", center))[12] == 9);
}

TEST_CASE("framing on the ink leaves out what no sample reaches") {
  const std::string rare =
      R"({"maps": [[0.5, 0, 0, 0.5, 0, 0, 1], [0.5, 0, 0, 0.5, 0.5, 0.5, 1], [0.5, 0, 0, 0.5, 9, 0, 1e-12]]})";
  const auto width = [&](const char* settings) {
    const Scene scene = scene_of(rare, settings);
    return choose_window(scene.attractor, scene.options, scene.options.size).box.width();
  };
  CHECK(width("frame=all") > 18);
  CHECK_NEAR(width("frame=ink"), 1.08, 0.01);
}

}  // namespace

}  // namespace ifsrender::testing
