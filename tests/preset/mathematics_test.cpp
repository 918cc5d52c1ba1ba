// Presets as mathematics is written.
#include <array>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>
#include "model/orbit.hpp"
#include "preset/edit.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

Affine map_in(const std::string& input, const std::string& settings, std::size_t index = 0) {
  return scene_of(input, settings).attractor.system.maps[index].transform;
}

TEST_CASE("two angles turn the two axes apart") {
  const Affine map = map_in(R"({"maps": [{"scale": [0.5, "1/4"], "rotate": [30, "pi/3"]}]})", "");
  CHECK_NEAR(map.a, std::sqrt(3) / 4, 1e-15);
  CHECK_NEAR(map.b, -std::sqrt(3) / 8, 1e-15);
  CHECK_NEAR(map.c, 0.25, 1e-15);
  CHECK_NEAR(map.d, 0.125, 1e-15);
}

TEST_CASE("any of a map's keys can be set however it was written") {
  const std::string formula = R"({"maps": ["z' = iz/2 + 1", "x' = x/2, y' = y/2"]})";
  CHECK((map_in(formula, "maps[0].f=2^-1") == Affine{0, -0.5, 0.5, 0, 1, 0.5}));
  CHECK((map_in(formula, "maps.0.offset.1=3 maps.0.p=2") == Affine{0, -0.5, 0.5, 0, 1, 3}));
  CHECK((map_in("fern", "maps.0.formula=x'=y/4,y'=1") == Affine{0, 0.25, 0, 0, 0, 1}));
  // A turn keeps the map's shape, mirrored and sheared as it is.
  const Affine before = map_in("fern", "", 3);
  const Affine turned = map_in("fern", "maps.3.rotate=10", 3);
  CHECK_NEAR(std::atan2(turned.c, turned.a), 10 * std::numbers::pi / 180, 1e-14);
  CHECK_NEAR(turned.determinant(), before.determinant(), 1e-14);
  CHECK_NEAR(turned.stretch(), before.stretch(), 1e-14);
}

TEST_CASE("a jump is what a ratio leaves") {
  CHECK((map_in("pentagon", "polygon.jump=3/4") ==
         map_in("pentagon", "polygon.jump=0.1 polygon.ratio=0.25")));
  CHECK_CONTAINS(
      refusal([] { scene_of(R"({"polygon": {"sides": 3, "ratio": 0.5, "jump": 0.5}})"); }),
      "not both");
}

TEST_CASE("a step is forbidden after a repeat and only then") {
  const Scene scene = scene_of("square", "polygon.forbid_after_repeat=1,3");
  const System& system = scene.attractor.system;
  CHECK(system.maps[5].color == system.maps[1].color);
  Orbit orbit(system, scene.attractor.chain, 1);
  std::array<std::array<double, 4>, 2> steps{};
  std::size_t older = system.own_number(orbit.next().part);
  std::size_t old = system.own_number(orbit.next().part);
  for (int i = 0; i < 100'000; ++i) {
    const std::size_t vertex = system.own_number(orbit.next().part);
    ++steps[older == old ? 1 : 0][(vertex + 4 - old) % 4];
    older = std::exchange(old, vertex);
  }
  CHECK(steps[1][1] + steps[1][3] == 0);
  CHECK_NEAR(steps[1][0] / steps[1][2], 1, 0.05);
  for (const double count : steps[0]) CHECK_NEAR(count / steps[0][0], 1, 0.05);
}

}  // namespace

}  // namespace ifsrender::testing
