// Systems that are hard for the default sampler. scripts/hunt tries thousands more.

#include "support/awkward.hpp"
#include "base/fail.hpp"
#include "base/format.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

std::string system_file(const std::string& name) {
  return SOURCE_DIR "/tests/data/systems/" + name + ".json";
}

double excess(const Scene& scene) {
  return excess_over_orbits(counts_of(scene), orbit_counts(scene, 1), orbit_counts(scene, 2));
}

}  // namespace

TEST_CASE("awkward and uniform systems agree with plain orbits") {
  // The listed seeds give rare kinds of system that the first forty do not.
  std::vector<std::uint64_t> seeds = {469, 557, 776, 1135, 1234, 1408, 1615};
  for (std::uint64_t seed = 0; seed < 40; ++seed) seeds.push_back(seed);
  std::vector<std::string> presets = {uniform_preset(1607), uniform_preset(1932)};
  for (const std::uint64_t seed : seeds) presets.push_back(awkward_preset(seed));
  int drawn = 0;
  for (const std::string& preset : presets) {
    INFO(preset.substr(0, 2000));
    const std::optional<Scene> scene = scene_to_compare(preset);
    if (!scene) continue;
    CHECK(excess(*scene) < 1);
    ++drawn;
  }
  CHECK(drawn > 40);
}

TEST_CASE("a heavy tail has the orbit's distribution and a warning when it hides the rest") {
  for (int seed = 0; seed < 3; ++seed) {
    CHECK(excess(scene_of(system_file("heavy-tail"),
                          format_text("size=64 view=-5,5,-5,5 samples=2e6 seed={}", seed))) < 1);
  }
  for (const std::string output : {"x.png", "x.npy"}) {
    CHECK_CONTAINS(Shell().run("ifsrender $data/systems/heavy-tail.json -n 1e6 -o " + output).err,
                   "in a few pixels");
  }
}

TEST_CASE("a thin attractor's bounds hold in each axis and after a final map") {
  // y = 1e-8 (1 + 0.9 + 0.81 + ...) at the most.
  const Box box = scene_of(system_file("thin")).attractor.bounds.box;
  CHECK_NEAR(box.ymax / 1e-7, 1, 1e-4);
  CHECK_NEAR(box.ymin / 1e-7, -1, 1e-4);
  CHECK_NEAR(scene_of(system_file("thin"), "final=0,1e7,1,0,0,0").attractor.bounds.box.xmax, 1,
             1e-4);
}

TEST_CASE("a tiny triangle far from the origin is a triangle with a warning") {
  const Counts near = counts_of(R"({"polygon":{"vertices":[[0,0],[1,0],[0,1]]}})", "size=16");
  CHECK(total_variation(counts_of(system_file("far"), "size=16"), near) < 0.05);
  CHECK_CONTAINS(Shell().run("ifsrender $data/systems/far.json").err, "double precision");
}

TEST_CASE("an identity map costs a zoom no samples and changes no density") {
  Scene scene = scene_of(system_file("with-identity"), "size=32 samples=1e6 zoom=1000");
  scene.options.center = scene.attractor.system.maps[0].transform.fixed_point();
  scene.options.view = Box{-2, 2, -2, 2};
  Scene without = scene_of(system_file("with-identity"), "maps.2.p=0");
  without.options = scene.options;
  CHECK(total(counts_of(scene)) > 850'000);
  CHECK(total_variation(counts_of(scene), counts_of(without)) < 0.02);
  CHECK_CONTAINS(Shell().run("ifsrender $data/systems/with-identity.json -s 32").err,
                 "map 2 is the identity");
}

TEST_CASE("a nilpotent map's fixed point is found although its equations are lost to rounding") {
  // After one step x + y = 1, so the second step lands on (1e9 + 1, -1e9) and stays there.
  const Scene scene = scene_of(system_file("nilpotent"), "size=8 samples=100");
  CHECK(scene.attractor.bounds.box.center() == Point{1e9 + 1, -1e9});
  CHECK(std::ranges::count(counts_of(scene), 100) == 1);
}

TEST_CASE("an orbit that overflows between jumps to a point is refused for that") {
  CHECK_CONTAINS(refusal([] { scene_of(R"({"maps":[[30,0,0,30,1,0,0.99],[0,0,0,0,1,1,0.01]]})"); }),
                 "the orbit overflows");
}

TEST_CASE("a deep zoom into maps that barely shrink is as flat as their smooth density") {
  for (int seed = 0; seed < 3; ++seed) {
    const Counts counts = counts_of(
        "sierpinski", format_text("polygon.ratio=0.99 zoom=1073741824 size=6 seed={}", seed));
    REQUIRE(total(counts) > 200'000);
    CHECK(total_variation(counts, Counts(36, 1)) < 0.03);
  }
}

TEST_CASE("a zoom into a thousand overlapping maps keeps its pixels") {
  const std::string line = Shell().ok(
      "ifsrender $data/systems/overlap.json --zoom 10 --set polygon.sides=1000 -n 2.2e7 --json "
      "-o /dev/null");
  CHECK_CONTAINS(line, "e1a3a9c79b741b95");
}

// The sanitized run leaves this out: it needs more address space than any limit allows.
TEST_CASE("many maps and wide captions do not go past the memory there is in 256 MiB", "[linux]") {
  const Shell shell;
  for (const std::string job :
       {"$data/systems/overlap.json --zoom 10",
        "$data/systems/overlap.json --zoom 10 --set polygon.sides=1000",
        "heptagon --set polygon.sides=4096 --set polygon.ratio=0.3 -n 1e8 -s 1600",
        "fern -s 65535x5000 -n 1e4 --title T --subtitle S"}) {
    shell.ok("ulimit -v 262144; ifsrender -j 1 -o /dev/null " + job);
  }
}
