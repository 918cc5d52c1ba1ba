#include "model/stage.hpp"
#include <cmath>
#include <string>
#include <tuple>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "model/dimension.hpp"
#include "preset/edit.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

double size_of(const Attractor& attractor) {
  double sum = 0;
  for (const PlacedShape& shape : list_shapes(attractor)) {
    Outline outline = attractor.system.outlines[shape.outline];
    for (Point& corner : outline) corner = shape.transform(corner);
    sum += measure(outline);
  }
  return sum;
}

// As the picture has it, in the system's own units.
double inked_area(const std::string& input, const std::string& settings) {
  const Scene scene = scene_of(input, "size=400 color=white background=black " + settings);
  const Box window = choose_window(scene.attractor, scene.options, scene.options.size).box;
  return total_ink(image_of(scene)) * window.width() * window.height() / (400 * 400);
}

TEST_CASE("a stage has the count and the size that geometry gives it") {
  for (int n = 0; n <= 3; ++n) {
    for (const auto& [input, count, growth] : std::vector<std::tuple<std::string, double, double>>{
             {"sierpinski", std::pow(3, n), std::pow(0.75, n)},
             {"carpet", std::pow(8, n), std::pow(8.0 / 9, n)},
             {"koch", std::pow(4, n), std::pow(4.0 / 3, n)},
             {"cantor", std::pow(2, n), std::pow(2.0 / 3, n)},
             {"pythagoras", std::pow(2, n + 1) - 1, n + 1}}) {
      INFO(input << " " << n);
      const Attractor stage = scene_of(input, format_text("samples=1 stage={}", n)).attractor;
      CHECK(count_shapes(stage) == count);
      CHECK_NEAR(size_of(stage) / size_of(scene_of(input, "samples=1 stage=0").attractor), growth,
                 1e-6);
    }
  }
  CHECK(count_shapes(scene_of("square-no-repeat", "samples=1 stage=3").attractor) == 4 * 3 * 3);
  CHECK(count_shapes(scene_of("sierpinski", "samples=1 stage=30").attractor) == std::pow(3, 30));
  CHECK(std::isinf(count_shapes(scene_of("tree-infinite").attractor)));
}

TEST_CASE("a stage's picture has its area, and all stages have one window") {
  CHECK_NEAR(inked_area("sierpinski", "stage=3") / (std::sqrt(3) / 4), 27.0 / 64, 0.01);
  CHECK_NEAR(inked_area("pythagoras", "stage=3"), 4, 0.15);
  // An L of three squares, which no fan from its first corner covers.
  CHECK_NEAR(inked_area("carpet", "stage=0 shape=[[2,0],[2,1],[1,1],[1,2],[0,2],[0,0]]"), 3, 0.02);
  const Box whole = scene_of("pythagoras", "samples=1").attractor.bounds.box;
  CHECK_NEAR(whole.width(), 6, 1e-4);
  CHECK_NEAR(whole.height(), 4, 1e-4);
  for (const char* settings : {"samples=1 stage=0", "samples=1 stage=9"})
    CHECK_NEAR(scene_of("pythagoras", settings).attractor.bounds.box.width(), 6, 1e-4);
}

TEST_CASE("a stage that cannot be drawn is refused by its cause") {
  CHECK_CONTAINS(refusal([] { scene_of("carpet", "shape=[[0,0],[1,1],[1,0],[0,1]]"); }),
                 "crosses itself");
  CHECK_CONTAINS(refusal([] { scene_of("carpet", "shape=[[1,1],[1,1]]"); }), "one point");
  CHECK_CONTAINS(refusal([] { scene_of("carpet", "stage=2 method=orbit"); }), "no orbit");
  CHECK_CONTAINS(refusal([] { scene_of("square-no-repeat", "keep=true"); }), "needs a stage");
}

TEST_CASE("the classic presets have their dimensions") {
  for (const auto& [input, value] :
       std::vector<std::pair<std::string, double>>{{"cantor", 0.6309},
                                                   {"cantor-dust", 1.2619},
                                                   {"snowflake", 2},
                                                   {"twindragon", 2},
                                                   {"terdragon", 2},
                                                   {"golden-dragon", 1.6180}}) {
    CHECK_NEAR(
        theoretical_dimension(scene_of(input, "samples=1").attractor).value_or(Dimension{}).value,
        value, 1e-4);
  }
}

TEST_CASE("even weights follow the singular values and keep a flat map") {
  Document twig = document_of(SOURCE_DIR "/tests/data/systems/twig.txt");
  set_weights(twig, "auto");
  const std::vector<Map> maps = read_scene(twig).attractor.system.maps;
  CHECK_NEAR(maps[0].weight, 0.505, 0.001);
  CHECK_NEAR(maps[2].weight, 0.153, 0.001);
  CHECK_NEAR(even_weights(scene_of("fern").attractor.system.maps)[0], 0.01, 0.002);
}

}  // namespace

}  // namespace ifsrender::testing
