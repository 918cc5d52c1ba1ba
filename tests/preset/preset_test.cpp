#include <cmath>
#include <string>
#include <utility>
#include <vector>
#include "preset/builtin.hpp"
#include "preset/edit.hpp"
#include "preset/json.hpp"
#include "support/catch.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

namespace {

std::string fault_in(const std::string& json, const std::string& settings = "") {
  return refusal([&] { scene_of(json, settings); });
}

constexpr const char* spellings = R"({"maps": [
  {"a": 0, "b": -0.5, "c": 0.5, "d": 0, "e": 1, "f": 2},
  {"matrix": [[0, -0.5], [0.5, 0]], "offset": [1, 2]},
  {"scale": 0.5, "rotate": 90, "offset": [1, 2]},
  [0, -0.5, 0.5, 0, 1, 2]]})";

}  // namespace

TEST_CASE("the four spellings give one map") {
  const Scene scene = scene_of(spellings);
  for (const Map& map : scene.attractor.system.maps)
    CHECK((map.transform == Affine{0, -0.5, 0.5, 0, 1, 2}));
}

TEST_CASE("a coefficient or weight can be set however the map is spelled") {
  const Scene scene =
      scene_of(spellings, "maps.0.b=0.1 maps.1.b=0.1 maps.2.b=0.1 maps.3.b=0.1 maps.3.weight=0.75");
  const std::vector<Map>& maps = scene.attractor.system.maps;
  for (const Map& map : maps) CHECK((map.transform == Affine{0, 0.1, 0.5, 0, 1, 2}));
  CHECK(maps[3].weight == 0.75);
  CHECK(maps[0].weight == std::abs(maps[0].transform.determinant()));
  CHECK_CONTAINS(fault_in(spellings, "maps.4.b=0"), "from 0 to 3");
  CHECK_CONTAINS(fault_in("sierpinski", "ratio=0.4"), "polygon.ratio");
  CHECK_CONTAINS(fault_in("sierpinski", "polygon.ration=0.4"), "did you mean \"ratio\"");
  CHECK_CONTAINS(fault_in("fern", "polygon.ratio=0.4"), "has no \"polygon\"");
}

TEST_CASE("a setting removes what it overrides") {
  CHECK(scene_of("sierpinski", "polygon.sides=6").attractor.system.maps.size() == 6);
  CHECK(scene_of("pentagon", "color=red").options.color_by == ColorBy::density);
  CHECK(
      scene_of("fern", "color_by=map palette=red,blue,lime,white").attractor.system.maps[1].color ==
      Color{0, 0, 255});
  CHECK(!scene_of("fern", "zoom=4 view=0,1,0,1").options.zoom);
  CHECK(scene_of("fern", "method=stratified start=1,1").options.method == Method::orbit);
}

TEST_CASE("errors give the file and line and key") {
  CHECK(fault_in("{\"maps\": [\n  [1,0,0,1,0,0],\n  {\"scale\": 0.5,  \"wieght\": 1}]}") ==
        "test.json:3:19: maps[1]: unknown key \"wieght\" (did you mean \"p\"?)");
  CHECK_CONTAINS(fault_in("{\"maps\": [[0.5,0,0,\n\"x\",0,0]]}"),
                 "test.json:2:1: maps[0][3]: \"x\" is not");
  CHECK_CONTAINS(fault_in("{\"name\": \"a\",\n\"Name\": \"b\"}"), "test.json:2:1: duplicate key");
  CHECK_CONTAINS(fault_in("{\"maps\": [[1e999]]}"), "test.json:1:12: \"1e999\"");
  CHECK_CONTAINS(fault_in("{\"maps\":" + std::string(100'000, '[')), "limit of 32");
  CHECK_CONTAINS(fault_in("{\"version\": 2, \"novelty\": 1}"),
                 "test.json:1:2: version: version 2 needs a newer");
  CHECK_CONTAINS(fault_in("{\"maps\": [\n[0.5 0]]}"), "test.json:2:6: not valid JSON");
  CHECK_CONTAINS(fault_in("{\"maps\": [,]}"), "not valid JSON");
}

TEST_CASE("each invalid preset is refused with its cause") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"{}", "exactly one of"},
      {R"({"maps":[]})", "needs at least 1"},
      {R"({"maps":[[0.5,0,0,0.5,0,0,0]]})", "all weights are zero"},
      {R"({"maps":[[0.5,0,0,0.5,0,0,-1]]})", "negative"},
      {R"({"maps":[[0.5,0,0,0.5,0,0,1],[0.5,0,0,0.5,1,0]]})", "every map or for none"},
      {R"({"maps":[{"scale":0.5,"p":1,"weight":1}]})", "duplicate"},
      {R"({"maps":[{"scale":0.5,"a":1}]})", "mixed spellings"},
      {R"({"maps":[{"scale":0.5,"opacity":0}]})", "nothing to draw"},
      {R"({"maps":[{"scale":0.5,"color":"gren"}]})", "did you mean \"green\""},
      {R"({"maps":[{"scale":0.5}],"transitions":[[0]]})", "no next map"},
      {R"({"maps":[{"scale":0.5}],"transitions":[[1,1]]})", "expected 1 weights"},
      {R"({"maps":[{"scale":0.5}],"render":{"palette":"viridus"}})", "did you mean \"viridis\""},
      {R"({"maps":[{"scale":0.5}],"render":{"size":2.9}})", "whole number"},
      {R"({"maps":[{"scale":0.5}],"render":{"sample":1}})", "did you mean \"samples\""},
      {R"({"polygon":{"sides":3,"ratio":1}})", "between -1 and 1"},
      {R"({"polygon":{"sides":3,"ratio":-1}})", "between -1 and 1"},
      {R"({"polygon":{"sides":3,"ratio":2}})", "between -1 and 1"},
      {R"({"polygon":{"sides":3,"forbid":[0,1,2]}})", "no next map"},
      {R"({"polygon":{"sides":3,"weights":[1,1]}})", "expected 3 weights"},
      {R"({"polygon":{"sides":1e9}})", "limit of 4096"},
      {R"({"polygon":{"sides":2000,"forbid":[0]}})", "limit of 1024"},
      {R"({"tree":{"ratio":1,"angle":30}})", "no depth"},
      {R"({"tree":{"ratio":0.5,"angle":30,"depth":40}})", "limit of 20"},
  };
  for (const auto& [json, cause] : cases) CHECK_CONTAINS(fault_in(json), cause);
}

TEST_CASE("JSON as people type it gives the same counts") {
  const std::string typed =
      "{ // a remark\n \"MAPS\": [ /* rows */ [\"0.5\", 0, 0, \"1/2\", 0, 0,],\u00a0\n"
      "{\"Scale\": \u22120.5, \"Offset\": [1, 1],},], \"Name\": \"a // b,]\", \"Render\": "
      "{\"Color-By\": \"MAP\"},}";
  const std::string clean = R"({"maps":[[0.5,0,0,0.5,0,0],[-0.5,0,0,-0.5,1,1]]})";
  CHECK((counts_of(typed, "samples=1e4") == counts_of(clean, "samples=1e4")));
  CHECK(document_of(typed).root.find("name")->text == "a // b,]");
}

TEST_CASE("what show prints and what a PNG holds draw the same pixels") {
  std::vector<std::string> inputs = {SOURCE_DIR "/tests/data/rules.flame",
                                     SOURCE_DIR "/tests/data/fern.ifs"};
  for (const Builtin& preset : builtin_presets()) inputs.emplace_back(preset.name);
  Random random(8);
  for (int i = 0; i < 10; ++i) inputs.push_back(random_preset(random));
  for (const std::string& input : inputs) {
    INFO(input);
    const Document document =
        document_of(input, "size=64 samples=5e4 seed=18446744073709551615 gamma=1/3");
    const Scene scene = read_scene(document);
    const Image image = image_of(scene);
    CHECK(same_pixels(image_of(pretty_json(versioned(document)), ""), image));
    CHECK(same_pixels(image_of(compact_json(make_recipe(document, scene.options)), ""), image));
  }
}

TEST_CASE("every built-in has its own name and a description") {
  for (const Builtin& preset : builtin_presets()) {
    CHECK(document_of(std::string(preset.name)).root.find("name")->text == preset.name);
    CHECK(describe_builtin(preset).size() > 10);
  }
}
