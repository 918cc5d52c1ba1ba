
#include <algorithm>
#include <map>
#include <numbers>
#include "base/format.hpp"
#include "model/dimension.hpp"
#include "model/orbit.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

TEST_CASE("the presets have their known bounds") {
  const std::map<std::string, Box> known = {
      {"fern", {-2.1819, 2.6558, 0, 9.9983}},
      {"fern-thelypteris", {-1.4862, 1.4760, -0.5333, 7.0955}},
      {"fern-one-sided", {-0.7489, 1.2473, -0.5333, 7.0898}},
      {"fern-culcita", {-1.5541, 1.5541, -0.1867, 5.7923}},
      {"fern-fishbone", {-0.8264, 0.8222, -0.5333, 7.1358}},
      {"fern-tweet", {-1.0373, 5.5766, 0, 6.9660}},
      {"sierpinski", {0, 1, 0, std::numbers::sqrt3 / 2}},
      {"koch", {0, 1, 0, std::numbers::sqrt3 / 6}},
      {"dragon", {-1.0 / 3, 7.0 / 6, -1.0 / 3, 2.0 / 3}},
      {"levy", {-0.5, 1.5, -0.25, 1}},
  };
  for (const auto& [name, expected] : known) {
    INFO(name);
    const Box box = scene_of(name).attractor.bounds.box;
    CHECK(expected.padded(2e-4).contains(box));
    CHECK(box.padded(2e-4).contains(expected));
  }
  CHECK_NEAR(scene_of("tree-infinite").attractor.bounds.box.ymax, 2.2254, 2e-4);
}

TEST_CASE("the presets have their known dimensions") {
  const std::map<std::string, double> known = {
      {"sierpinski", 1.5850}, {"square", 1.7361},           {"pentagon", 1.6723},
      {"hexagon", 1.6309},    {"heptagon", 1.6523},         {"carpet", 1.8928},
      {"koch", 1.2619},       {"square-no-repeat", 1.5850}, {"vicsek", 1.4650}};
  for (const auto& [name, expected] : known) {
    INFO(name);
    const Dimension dimension = theoretical_dimension(scene_of(name).attractor).value();
    CHECK_NEAR(dimension.value, expected, 1e-3);
    CHECK(dimension.method == (name == "square-no-repeat" ? "graph-directed" : "similarity"));
    CHECK(!dimension.upper_bound);
  }
  const Dimension fern = theoretical_dimension(scene_of("fern").attractor).value();
  CHECK_NEAR(fern.value, 1.84, 0.01);
  CHECK(fern.method == "affinity");
  CHECK(theoretical_dimension(scene_of("sierpinski", "polygon.ratio=0.55").attractor)->upper_bound);
  CHECK(!theoretical_dimension(scene_of("tree").attractor));
}

TEST_CASE("a system with no attractor is refused") {
  for (const char* maps :
       {"[[1.5,0,0,1.5,0,0]]", "[[1,0,0,1,0,0]]", "[[1,1,0,1,0,0]]",
        R"([{"rotate":30},{"rotate":77,"offset":[1,0]}])", "[[2,0,0,0.5,0,0],[0.5,0,0,2,1,1]]",
        "[[1,0,0,0.5,0,0],[1,0,0,0.5,1,1]]"}) {
    CHECK_CONTAINS(refusal([&] { scene_of(std::string(R"({"maps":)") + maps + "}"); }),
                   "no attractor");
  }
}

TEST_CASE("a system whose orbit overflows a double is refused") {
  const std::string wild = R"({"maps":[[1e9,0,0,1e9,1,0,0.9],[0,0,0,0,1,1,0.1]]})";
  CHECK_CONTAINS(refusal([&] { scene_of(wild); }), "reaches past the limit");
}

TEST_CASE("maps that all stretch can still contract together") {
  const Scene scene =
      scene_of(R"({"maps":[[0.3,1.2,0,0.3,0,0],[0.3,1.2,0,0.3,1,1]]})", "samples=1e5");
  CHECK(!scene.attractor.contraction.every_map);
  CHECK(total(counts_of(scene)) == 100'000);
}

TEST_CASE("a system that contracts on average is framed on nearly all its ink") {
  const Scene scene = scene_of(SOURCE_DIR "/tests/data/average.json", "samples=1e6 size=64");
  CHECK(!scene.attractor.bounds.whole);
  CHECK(total(counts_of(scene)) > 990'000);
  CHECK(total(counts_of(SOURCE_DIR "/tests/data/average.json", "samples=1e6 size=64 zoom=2")) <
        990'000);
}

TEST_CASE("a chain's long-run shares solve its balance equations") {
  const Scene scene =
      scene_of(R"({"maps":[[0.5,0,0,0.5,0,0,1],[0.5,0,0,0.5,1,0,2],[0.5,0,0,0.5,0,1,3],
      [0.5,0,0,0.5,9,9,1]], "transitions":[[0,1,5,0],[1,1,0,0],[2,0,1,0],[1,1,1,1]]})");
  const Chain& chain = scene.attractor.chain;
  for (std::size_t to = 0; to < 4; ++to) {
    double inflow = 0;
    for (std::size_t from = 0; from < 4; ++from)
      inflow += chain.long_run()[from] * chain.probability(from, to);
    CHECK_NEAR(inflow, chain.long_run()[to], 1e-8);
  }
  CHECK(chain.long_run()[3] == 0);
  CHECK(scene.attractor.bounds.box.xmax <= 2);
}

TEST_CASE("an orbit never takes a forbidden step") {
  const Scene scene = scene_of(R"({"polygon":{"sides":5,"forbid":[1]}})");
  Orbit orbit(scene.attractor.system, scene.attractor.chain, 0);
  std::vector<int> steps(5);
  for (std::size_t i = 0, last = orbit.next().part; i < 1000; ++i) {
    const std::size_t part = orbit.next().part;
    ++steps[(part + 5 - last) % 5];
    last = part;
  }
  CHECK(steps[1] == 0);
  CHECK(steps[4] > 200);
}

TEST_CASE("a regular polygon stands on a flat side with copies that just touch") {
  for (const auto& [sides, ratio] :
       std::map<int, double>{{3, 0.5}, {4, 0.5}, {5, 0.381966}, {6, 1.0 / 3}, {7, 0.307979}}) {
    const Scene scene = scene_of(R"({"polygon":{}})", "polygon.sides=" + std::to_string(sides));
    const std::vector<Map>& maps = scene.attractor.system.maps;
    CHECK_NEAR(maps[0].transform.a, ratio, 1e-6);
    CHECK_NEAR(maps[0].transform.fixed_point()->y, scene.attractor.bounds.box.ymin, 1e-12);
    CHECK_NEAR(maps[1].transform.fixed_point()->y, scene.attractor.bounds.box.ymin, 1e-12);
  }
}

TEST_CASE("a tree of depth 7 has 127 tapering branches and 64 leaves") {
  const System system = scene_of("tree").attractor.system;
  CHECK(std::ranges::count(system.shapes, 0, &Shape::outline) == 127);
  CHECK(std::ranges::count(system.shapes, parse_color("#58b947"), &Shape::color) == 64);
  const Outline& branch = system.outlines[0];
  CHECK(length(branch[2] - branch[3]) < 0.8 * length(branch[1] - branch[0]));
}

TEST_CASE("the seed plays no part in whether a system is drawn or in its window") {
  // So close to the edge that a test which used the seed would answer both ways.
  const auto outcome = [](double weight, int seed) {
    return Shell().run(
        format_text(R"(echo '{{"maps":[[2,0,0,2,1,0,{}],[0.5,0,0,0.5,0,1,1]]}}' | )"
                    "ifsrender - -s 4 -n 10 --json --seed {} | grep -o '\"window[^]]*'",
                    weight, seed));
  };
  for (const double weight : {0.8, 0.97, 0.99, 0.995, 1.0}) {
    const Outcome first = outcome(weight, 0);
    if (weight == 0.8) CHECK_CONTAINS(first.out, "window");
    for (int seed = 1; seed < 5; ++seed) {
      const Outcome other = outcome(weight, seed);
      CHECK(other.out == first.out);
      CHECK(other.err == first.err);
    }
  }
}
