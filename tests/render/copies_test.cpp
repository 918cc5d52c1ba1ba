// Copies, outlines and maps by three points, against what mathematics says they draw.
#include <cmath>
#include <string>
#include "base/format.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/reading.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("copies are the sum of their separate pictures, weighted by area") {
  const std::string first = "[1,0,0,1,0,0]";
  const std::string second = "[0,-0.5,-0.5,0,1,1]";
  const std::string both = first + "," + second;
  const std::string stage = R"({"polygon": {"sides": 5}, "render": {"stage": 2}})";
  for (const char* input : {"fern", "square-no-repeat", "tree", "pythagoras", stage.c_str()}) {
    INFO(input);
    const auto counts = [&](const std::string& copies, int samples) {
      return counts_of(input,
                       format_text("copies=[{}] n={} view=-6,6,-2,11 size=64", copies, samples));
    };
    Counts sum = counts(first, 1'600'000);
    const Counts small = counts(second, 400'000);
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += small[i];
    CHECK(total_variation(counts(both, 2'000'000), sum) < 0.01);
    CHECK(total_variation(counts(first, 2'000'000), sum) > 0.05);
  }
}

TEST_CASE("one copy draws what the same final map draws") {
  const std::string map = "[0.5,0.2,-0.3,1,2,1]";
  CHECK(total_variation(counts_of("fern", "size=64 n=1e6 copies=[" + map + "]"),
                        counts_of("fern", "size=64 n=1e6 final=" + map)) < 0.005);
}

TEST_CASE("Koch's snowflake has the bounds of its star") {
  const Box box = scene_of("koch-snowflake").attractor.bounds.box;
  CHECK_NEAR(box.width(), 1, 0.002);
  CHECK_NEAR(box.height(), 2 / std::sqrt(3), 0.002);
}

TEST_CASE("an outline has the ink of its length times the pen's width") {
  const std::string look = " outline=true dot=3 size=400 view=-1,3,-1,3 color=fff background=000";
  const std::string square = R"({"maps": [{"scale": 0.4}, {"scale": 0.4, "offset": [1.2, 1.2]}],
                                 "shape": [[0, 0], [2, 0], [2, 2], [0, 2]]})";
  CHECK_NEAR(total_ink(image_of(square, "stage=0" + look)) / (800 * 3), 1, 0.1);
  CHECK_NEAR(total_ink(image_of(square, "stage=1" + look)) / (640 * 3), 1, 0.1);
}

TEST_CASE("a pen that is a share of the picture keeps the ink at another size") {
  const auto mean_ink = [](int side) {
    const std::string settings = format_text("size={} dot=1% color=fff background=000", side);
    return total_ink(image_of("koch", settings)) / side / side;
  };
  CHECK_NEAR(mean_ink(800) / mean_ink(200), 1, 0.15);
}

TEST_CASE("a pen in print units follows the resolution") {
  CHECK_NEAR(scene_of("fern", "dot=0.254mm").options.dot.value_or(0), 3, 1e-9);
  CHECK_NEAR(scene_of("fern", "dot=2pt dpi=144").options.dot.value_or(0), 4, 1e-9);
  CHECK_NEAR(scene_of("fern", "dot=0.5% size=900x400").options.dot.value_or(0), 2, 1e-9);
  CHECK_NEAR(scene_of("fern", "dot=200%").options.dot.value_or(0), 2, 1e-9);
  CHECK_CONTAINS(refusal([] { scene_of("fern", "dot=2in"); }), "600 pixels wide");
}

TEST_CASE("a map by three points takes each of them to its place") {
  const Affine map = maps_in(R"({"maps": [{"from": [[1, 1], [5, 2], [0, 4]],
                                            "to": [[2, 0], [3, 1], [1, 0.5]]}]})")[0]
                         .transform;
  CHECK(length(map(Point{1, 1}) - Point{2, 0}) < 1e-12);
  CHECK(length(map(Point{5, 2}) - Point{3, 1}) < 1e-12);
  CHECK(length(map(Point{0, 4}) - Point{1, 0.5}) < 1e-12);
  CHECK_CONTAINS(fault_in(R"({"maps": [{"from": [[0, 0], [0.1, 0.3], [0.2, 0.6]],
                                        "to": [[0, 0], [1, 0], [0, 1]]}]})"),
                 "lie on one line");
}

TEST_CASE("a list of copies is refused if it is too long, or draws nothing") {
  std::string copies = "copies=[[1,0,0,1,0,0]";
  for (int i = 0; i < 1024; ++i) copies += ",[1,0,0,1,0,0]";
  CHECK_CONTAINS(refusal([&] { scene_of("fern", copies + "]"); }), "1024");
  CHECK_CONTAINS(refusal([] { scene_of("fern", "copies=[[1,0,0,1,0,0,0]]"); }), "nothing to draw");
}

}  // namespace
}  // namespace ifsrender::testing
