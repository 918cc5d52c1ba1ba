// What holds of the counts exactly.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "model/dimension.hpp"
#include "preset/builtin.hpp"
#include "sample/box_counting.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

std::vector<std::pair<std::string, std::string>> varied_scenes() {
  std::vector<std::pair<std::string, std::string>> scenes = {
      {"fern", ""},
      {"fern", "zoom=1e6 center=0,1"},
      {"fern", "method=orbit color_by=blend"},
      {"square-no-repeat", "zoom=3"},
      {"tree-natural", "supersample=2"},
      {"tree-infinite", "depth=16 background=transparent"},
      {"sierpinski", "polygon.ratio=0.999"},
      {"sierpinski", "start=3,3 samples=100 dot=5"},
      {SOURCE_DIR "/tests/data/average.json", ""},
      {SOURCE_DIR "/tests/data/rules.flame", ""},
  };
  Random random(5);
  for (int i = 0; i < 4; ++i) scenes.emplace_back(random_preset(random), "");
  for (auto& scene : scenes) scene.second = "size=131x77 samples=700001 " + scene.second;
  return scenes;
}

std::size_t lit(const Counts& counts) { return counts.size() - std::ranges::count(counts, 0); }

}  // namespace

TEST_CASE("the counts add up to exactly n") {
  std::vector<std::string> inputs;
  for (const Builtin& preset : builtin_presets()) inputs.emplace_back(preset.name);
  Random random(6);
  for (int i = 0; i < 20; ++i) inputs.push_back(random_preset(random, 0.3 + 0.03 * i));
  for (const std::string& input : inputs) {
    for (const char* settings : {"method=orbit", "margin=0 fit=stretch", "size=1"}) {
      const std::uint64_t n =
          1 + below(std::uint64_t{4} << below(16, random.bits()), random.bits());
      INFO(input << " " << settings);
      CHECK(total(counts_of(input,
                            format_text("size=101x67 frame=all samples={} {}", n, settings))) == n);
    }
  }
}

TEST_CASE("threads and SIMD paths and strips do not change a pixel") {
  for (const auto& [input, settings] : varied_scenes()) {
    INFO(input << " " << settings);
    const Scene scene = scene_of(input, settings);
    const Counts counts = counts_of(scene);
    const Image image = image_of(scene);
    std::vector<Resources> ways = {{2}, {7}, {64}, {3, &choose_kernels(), 30000}};
    for (const Kernels& kernels : available_kernels()) {
      ways.push_back({1, &kernels});
      if (scene.options.method != Method::orbit) ways.push_back({1, &kernels, 40000});
    }
    for (const Resources& way : ways) {
      INFO(way.threads.count() << " " << way.kernels->name << " " << way.whole_picture_bytes);
      CHECK((counts_of(scene, way) == counts));
      CHECK(same_pixels(image_of(scene, way), image));
    }
  }
}

TEST_CASE("another seed gives another picture") {
  for (const std::string method : {"method=orbit", "method=stratified"}) {
    CHECK((counts_of("fern", "samples=1e5 " + method) !=
           counts_of("fern", "samples=1e5 seed=1 " + method)));
  }
}

TEST_CASE("weights count only as shares of their sum") {
  CHECK((counts_of("fern", "samples=1e6 maps.0.p=1 maps.1.p=85 maps.2.p=7 maps.3.p=7") ==
         counts_of("fern", "samples=1e6")));
}

TEST_CASE("a map of weight zero leaves its part blank") {
  const std::string view = "size=2 view=0,1,0,1 samples=1000 ";
  const Counts counts =
      counts_of(R"({"polygon":{"vertices":[[0,1],[1,1],[0,0],[1,0]],"ratio":0.4}})",
                view + "polygon.weights=1,0,1,2");
  CHECK(counts == Counts{250, 0, 250, 500});
}

TEST_CASE("a dimmed map draws only its share") {
  const Counts counts =
      counts_of(R"({"maps":[[0.3,0,0,0.3,0,0],{"scale":0.3,"offset":[1,0],"opacity":0.25}]})",
                "size=2x1 samples=8000");
  CHECK(counts == Counts{4000, 1000});
}

TEST_CASE("one contracting map puts more than 32 bits of samples in one bright pixel") {
  for (const char* scale : {"0.5", "0.999", "0.999999"}) {
    const Scene scene =
        scene_of(format_text(R"({{"maps":[{{"scale":{},"offset":[1,2]}}]}})", scale),
                 "samples=5e9 size=16 color=white");
    const Counts counts = counts_of(scene);
    CHECK(lit(counts) == 1);
    CHECK(counts[8 * 16 + 8] == 5'000'000'000);
    CHECK(image_of(scene).get(8, 8) == Pixel{opaque, opaque, opaque, opaque});
  }
}

TEST_CASE("a Cantor set lies on the middle row") {
  for (const std::string method : {"method=orbit", "method=stratified margin=0.1"}) {
    const Counts counts = counts_of(R"({"polygon":{"vertices":[[0,0.7],[1,0.7]],"ratio":0.3}})",
                                    "size=64 samples=1e4 " + method);
    CHECK(total({counts.begin() + 32 * 64, counts.begin() + 33 * 64}) == 10'000);
  }
}

TEST_CASE("a weight near 1 and a map that barely shrinks give the right share at the fixed point") {
  // A point is within 0.01 of the origin once 0.999^k |p| < 0.01, some 4950 steps after a jump to
  // |p| = 1.41.
  const Counts counts = counts_of(
      R"({"maps":[{"scale":0.999,"p":0.999999},{"scale":0,"offset":[1,1],"p":0.000001}]})",
      "size=100 view=0,1,0,1 samples=1e8");
  CHECK(total(counts) == 100'000'000);
  CHECK_NEAR(counts[99 * 100] / 1e8, std::pow(0.999999, std::log(0.01) / std::log(0.999)), 1e-5);
}

TEST_CASE("ratio 0 draws the vertices") {
  CHECK(lit(counts_of("pentagon", "polygon.ratio=0 samples=1000")) == 5);
}

TEST_CASE("the default method draws every group of a split chain") {
  const std::string groups =
      R"({"maps":[[0.4,0,0,0.4,0,0],[0.4,0,0,0.4,0,1],[0.4,0,0,0.4,9,0],[0.4,0,0,0.4,9,1]],
      "transitions":[[1,1,0,0],[1,1,0,0],[0,0,1,1],[0,0,1,1]]})";
  for (int seed = 0; seed < 5; ++seed) {
    CHECK(counts_of(groups, format_text("size=2x1 samples=1000 seed={}", seed)) ==
          Counts{500, 500});
  }
}

TEST_CASE("scale and place do not change the picture") {
  const auto triangle = [](double size, double place) {
    return counts_of(format_text(R"({{"polygon":{{"vertices":[[{0},{0}],[{1},{0}],[{0},{1}]]}}}})",
                                 place, place + size),
                     "size=200 samples=1e6");
  };
  const Counts usual = triangle(1, 0);
  for (const Counts& other : {triangle(1e12, 0), triangle(1e-12, 0), triangle(1, 1e6)}) {
    CHECK(total_variation(usual, other) < 1e-3);
    CHECK(lit(other) == lit(usual));
  }
}

TEST_CASE("a zoom by 2 to the 30 into a corner of the triangle looks like the triangle") {
  const double side = 0x1p-30;
  const Counts deep = counts_of(
      "sierpinski", format_text("size=128 fit=stretch view={},1,0,{}", 1 - side, 0.866 * side));
  CHECK(total(deep) > 9'000'000);
  CHECK(total_variation(deep, counts_of("sierpinski", "size=128 fit=stretch view=0,1,0,0.866")) <
        0.01);
}

TEST_CASE("most samples land in the window however deep the zoom") {
  Random random(7);
  for (int i = 0; i < 12; ++i) {
    Scene scene = scene_of(random_preset(random, 0.35 + 0.05 * i), "size=64 samples=1e5");
    const std::vector<Map>& maps = scene.attractor.system.maps;
    scene.options.center = (maps[0].transform * maps[1].transform).fixed_point();
    scene.options.zoom = std::ldexp(1, 3 * (i + 1));
    INFO(i);
    CHECK(total(counts_of(scene)) > 50'000);
  }
}

TEST_CASE("a window that misses the attractor gets no counts") {
  CHECK(total(counts_of("fern", "view=50,60,50,60")) == 0);
  CHECK(total(counts_of("sierpinski", "center=0.5,0.3 zoom=100")) == 0);
}

TEST_CASE("a thousand sides are drawn with and without a rule") {
  CHECK(total(counts_of(R"({"polygon":{"sides":1000}})", "samples=1e5")) == 100'000);
  CHECK(total(counts_of(R"({"polygon":{"sides":1000,"forbid":[0]}})", "samples=1e5")) == 100'000);
}

TEST_CASE("box counting comes close to theory") {
  for (const char* name : {"sierpinski", "carpet", "koch", "pentagon", "square-no-repeat"}) {
    INFO(name);
    const Scene scene = scene_of(name);
    CHECK_NEAR(box_counting_dimension(scene.attractor, {}),
               theoretical_dimension(scene.attractor)->value, 0.05);
  }
}

TEST_CASE("a large picture by orbits is metered and drawn the same in strips") {
  for (const char* settings : {"method=orbit dot=3", "polygon.ratio=0.999 color_by=map"}) {
    const Scene scene =
        scene_of("sierpinski", std::string("size=1500x1420 samples=2e6 ") + settings);
    CHECK(same_pixels(image_of(scene, {3, &choose_kernels(), 2 << 20}), image_of(scene)));
  }
}
