#include "preset/morphing.hpp"
#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "preset/builtin.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

const std::string small = "size=48 samples=2e4 quality=standard dot=1";

double inked(const Document& document) {
  const Counts counts = counts_of(read_scene(document));
  return static_cast<double>(counts.size()) - static_cast<double>(std::ranges::count(counts, 0));
}

TEST_CASE("a morph starts and ends on its inputs' own attractors") {
  for (const auto& [first, last] : std::vector<std::pair<std::string, std::string>>{
           {"fern", "carpet"},
           {"square-no-repeat", "dragon"},
           {"koch", SOURCE_DIR "/tests/data/fern.ifs"}}) {
    const std::string settings = "size=24 samples=1e6";
    const Morphing morphing({document_of(first, settings), document_of(last, settings)});
    CHECK(total_variation(counts_of(read_scene(morphing.at(0, 0))), counts_of(first, settings)) <
          0.02);
    CHECK(total_variation(counts_of(read_scene(morphing.at(0, 1))), counts_of(last, settings)) <
          0.02);
  }
}

TEST_CASE("between any two presets a morph neither collapses nor explodes") {
  std::vector<Document> presets;
  for (const Builtin& preset : builtin_presets()) {
    Document document = document_of(std::string(preset.name), small + " frame=all");
    const System system = read_scene(document).attractor.system;
    if (system.shapes.empty() && system.copies.empty()) presets.push_back(std::move(document));
  }
  for (std::size_t i = 0; i < presets.size(); ++i) {
    for (std::size_t j = i % 3; j < i; j += 3) {
      INFO(presets[i].origin << " to " << presets[j].origin);
      const Morphing morphing({presets[i], presets[j]});
      const double size = read_scene(presets[i]).attractor.bounds.box.size();
      for (const double progress : {0.3, 0.5, 0.7}) {
        const Document frame = morphing.at(0, progress);
        CHECK(inked(frame) > std::min(inked(presets[i]), inked(presets[j])) / 4);
        CHECK_NEAR(std::log2(read_scene(frame).attractor.bounds.box.size() / size), 0, 1.3);
      }
    }
  }
}

TEST_CASE("a morph does not crumble to dust while a mirror passes through a flat map") {
  const Document mirrored = document_of("random", "size=256 samples=1e6 frame=all");
  const Document solid = document_of("twindragon", "size=256 samples=1e6 frame=all");
  const Morphing morphing({mirrored, solid});
  for (int step = 1; step < 16; ++step)
    CHECK(inked(morphing.at(0, step / 16.0)) > std::min(inked(mirrored), inked(solid)) / 4);
}

TEST_CASE("a map that turns by half a circle keeps its size on the way") {
  const auto turned = [](int degrees) {
    return document_of(format_text(
        R"({{"maps": [{{"scale": 0.6, "rotate": {0}}}, {{"scale": 0.6, "rotate": {0}, "offset": [1, 0]}}]}})",
        degrees));
  };
  const Scene middle = read_scene(Morphing({turned(-80), turned(99)}).at(0, 0.5));
  for (const Map& map : middle.attractor.system.maps)
    CHECK_NEAR(map.transform.stretch(), 0.6, 1e-9);
  CHECK_CONTAINS(refusal([] {
                   Morphing({document_of("fern"), document_of("tree")});
                 }),
                 "tree: it cannot morph");
}

}  // namespace

}  // namespace ifsrender::testing
