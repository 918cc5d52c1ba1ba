#include "options/window.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

TEST_CASE("the window keeps pixels square and follows its options") {
  const auto window = [](const std::string& settings) {
    const Scene scene = scene_of("sierpinski", "size=300x100 " + settings);
    return choose_window(scene.attractor, scene.options, scene.options.size).box;
  };
  const Box usual = window("");
  CHECK_NEAR(usual.width() / usual.height(), 3, 1e-12);
  CHECK_NEAR(usual.ymin, -0.04, 1e-5);
  CHECK(window("seed=9 samples=5").xmin == usual.xmin);
  CHECK(window("view=0,1,0,1").xmin == -1);
  CHECK(window("view=0,1,0,1 fit=stretch").xmin == 0);
  CHECK(window("fit=stretch margin=0").xmax == 1);
  CHECK_NEAR(window("zoom=8 center=2,3").width(), usual.width() / 8, 1e-12);
  CHECK_NEAR(window("zoom=8 center=2,3").center().y, 3, 1e-12);
  CHECK(window("start=3,3").ymax > 1.9);
  CHECK_CONTAINS(refusal([&] { window("center=1,1 zoom=1e30"); }), "double precision");
}
