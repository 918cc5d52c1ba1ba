#include "overlay/layout.hpp"
#include <algorithm>
#include <vector>
#include "base/format.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

std::vector<Label> labels_in(const Layout& layout) {
  std::vector<Label> labels;
  for (const auto* marks : {&layout.marks_inside, &layout.marks_around}) {
    for (const Mark& mark : *marks) {
      if (const auto* label = std::get_if<Label>(&mark)) labels.push_back(*label);
    }
  }
  return labels;
}

TEST_CASE("labels stay inside the picture and off each other at any size") {
  for (const char* input : {"fern", "heptagon", "koch", "tree", "square-no-neighbor"}) {
    for (const char* settings : {"size=200", "size=1200x300", "size=300x900 title=T", "size=5000",
                                 "size=600 zoom=1e9 rotate=20"}) {
      INFO(input << " " << settings);
      const Scene scene = scene_of(
          input, format_text("annotate=axes,legend,maps,vertices,path samples=1e4 {}", settings));
      const std::vector<Label> labels = labels_in(lay_out(scene.attractor, scene.options, 1));
      CHECK(labels.size() >= 2);
      for (std::size_t i = 0; i < labels.size(); ++i) {
        CHECK(Box{0, 1.0 * scene.options.size.width, 0, 1.0 * scene.options.size.height}.contains(
            labels[i].box));
        for (std::size_t j = 0; j < i; ++j)
          CHECK(!labels[i].box.padded(-1).meets(labels[j].box.padded(-1)));
      }
    }
  }
}

TEST_CASE("a tick stands where the window has its number") {
  const Scene scene = scene_of("fern", "annotate=axes size=500 title=Fern");
  const Layout layout = lay_out(scene.attractor, scene.options, 1);
  const std::vector<Label> labels = labels_in(layout);
  const auto ten = std::ranges::find(labels, "10", &Label::text);
  const auto minus_two = std::ranges::find(labels, "−2", &Label::text);
  REQUIRE((ten != labels.end() && minus_two != labels.end()));
  CHECK_NEAR(ten->box.center().y, layout.heading + layout.window.to_pixels({0, 10}).y, 1.1);
  CHECK_NEAR(minus_two->box.center().x, layout.window.to_pixels({-2, 0}).x, 1.1);
}

}  // namespace

}  // namespace ifsrender::testing
