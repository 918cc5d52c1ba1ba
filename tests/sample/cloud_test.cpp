#include "sample/cloud.hpp"
#include <cmath>
#include <string>
#include "dataset/framing.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("a cloud has the density of the plain orbit") {
  const std::string name = GENERATE("fern", "spiral", "square-no-neighbor", "tree");
  const Scene scene = scene_of(name, "method=orbit size=16 samples=1e6 margin=0 fit=stretch");
  const Cloud cloud(scene.attractor.system, scene.attractor.chain, 1, choose_kernels());
  const Plane<std::uint32_t> plane =
      cloud.count(1'000'000, stretch_over(cloud.box(4'000'000), {16, 16}, 0), 16, 16);
  Counts counts;
  for (int y = 0; y < 16; ++y)
    counts.insert(counts.end(), plane.row(y).begin(), plane.row(y).end());
  CAPTURE(name);
  CHECK(total_variation(counts, counts_of(scene)) < 0.03);
}

}  // namespace
}  // namespace ifsrender::testing
