#include <string>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "import/source.hpp"
#include "os/input_file.hpp"
#include "support/catch.hpp"
#include "support/reading.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;
using namespace std::string_literals;

namespace {

std::string flame(const std::string& body, const std::string& camera = "") {
  return "<flame " + camera + ">" + body + "</flame>";
}

const std::string half = R"(<xform weight="1" linear="1" coefs="0.5 0 0 0.5 0 0"/>)";

}  // namespace

TEST_CASE("the fern gives identical counts in every format and encoding") {
  const Counts expected = counts_of("fern", "size=64 samples=1e5");
  for (const std::string name :
       {"fern.ifs", "fern-german.csv", "fern-web.txt", "../../presets/fern.json"}) {
    const std::string bytes = read_file(SOURCE_DIR "/tests/data/" + name);
    const std::string text = decode_text(bytes);
    for (const std::string& saved :
         {bytes, "\xef\xbb\xbf" + text, with_line_ends(text, "\r"), text + "\x1a junk",
          utf16("\ufeff" + with_line_ends(text, "\r\n"), false), utf16("\ufeff" + text, true),
          utf16(text, false)}) {
      for (const std::string& file : {name, "-"s}) {
        INFO(name << " as " << file);
        Scene scene = read_scene(read(saved, file));
        scene.options.size = {64, 64};
        scene.options.samples = 100'000;
        CHECK((counts_of(scene) == expected));
      }
    }
  }
  CHECK(decode_text("Gr\xf6\xdf"
                    "e \x96 \x80") == "Größe – €");
  CHECK_CONTAINS(refusal([] { decode_text("PK\3\4..."); }), "save it as CSV");
}

TEST_CASE("tables in many layouts give the same maps") {
  for (const char* table :
       {"0.5,0,0,0.25,1,-2,0.75\n0.5,0.1,0,0.5,0,0,0.25",
        "  .5  0\t0 1/4 1 -2 75%\n\n.5 .1 0 .5 0 0 25%",
        "0,5 0 0 0,25 1 -2 0,75\n0,5 0,1 0 0,5 0 0 0,25",
        "\"0,5\",0,0,\"0,25\",1,-2,\"0,75\"\n\"0,5\",\"0,1\",0,\"0,5\",0,0,\"0,25\"",
        "sep=;\nMy maps, 2nd "
        "try;;\n;;\nWeight;F;E;D;C;B;A\n0,75;-2;1;0,25;0;0;0,5\n0,25;0;0;0,5;0;0,1;0,5",
        "| part | a | b | c | d | e | f | p |\n|---|--:|---|---|---|---|---|---|\n"
        "| big one | 0.5 | 0 | 0 | 0.25 | 1 | \u22122 | 0.75 |\n| b | 0.5 | 0.1 | 0 | 0.5 | 0 | 0 "
        "| 0.25 |",
        ",a,b,c,d,e,f,p\n0,0.5,0,0,0.25,1,-2,0.75\n1,0.5,0.1,0,0.5,0,0,0.25\nTotal,1,0.1,0,0.75,1,-"
        "2,1",
        "a b c d e f p\nf1 0.5 0 0 0.25 1 -2 0.75 the first 1\nf2 0.5 0.1 0 0.5 0 0 0.25 the "
        "second",
        "# a b e c d f p\n0.5 0 1 0 0.25 -2 0.75\n# 9 9 9 9 9 9 9\n0.5 0.1 0 0 0.5 0 0.25",
        "1,0.5,0,0,0.25,1,-2,0.75\n2,0.5,0.1,0,0.5,0,0,0.25",
        "  one two\na .5 .5\nb 0 .1\nc 0 0\nd .25 .5\ne 1 0\nf -2 0\np .75 .25"}) {
    INFO(table);
    const std::vector<Map> maps = maps_in(table, "t.txt");
    REQUIRE(maps.size() == 2);
    CHECK((maps[0].transform == Affine{0.5, 0, 0, 0.25, 1, -2}));
    CHECK((maps[1].transform == Affine{0.5, 0.1, 0, 0.5, 0, 0}));
    CHECK(maps[0].weight == 0.75);
  }
  CHECK(maps_in(read_file(SOURCE_DIR "/tests/data/fern-web.txt"), "-")[0].name == "Stem");
}

TEST_CASE("a table that could be misread is refused with its line") {
  const std::string row = "0.5,0,0,0.5,0,0,0.5\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {row + "0.5,0,0,0.5,,0,0.5", "t.csv:2: the number e is missing"},
      {row + "0.5,0,0,0.5,1,0", "t.csv:2: the number p is missing"},
      {row + "0.5,0,0", "t.csv:2: this row is not a map"},
      {row + "0.5;0;0;0.5;1;0;0.5", "this row is not a map"},
      {row + "Another system\n" + row, "t.csv:2: this row is not a map"},
      {"0.5,0,0,0.5,0,0,0.O5", "t.csv:1: p: \"0.O5\" is not a number"},
      {"0,5,0,0,0,5,0,0,0,5", "decimal commas"},
      {"0,5;0;0;0,5;1.250;0;1", "ambiguous"},
      {"0.5,0,0,0.5,0,0,85%\n0.5,0,0,0.5,1,0,15", "ambiguous"},
      {"u,v,w,x,y,z,p\n" + row, "t.csv:1: this header does not name"},
      {"a,b,c,d,e,f,wieght\n" + row, "did you mean \"weight\""},
      {"1,.5,0,0,.5,0,0\n2,.5,0,0,.5,1,0\n3,.5,0,0,.5,0,1",
       "no header row says which; if it numbers them, --columns -,a"},
      {"just words", "no rows of six numbers"},
  };
  for (const auto& [table, cause] : cases) CHECK_CONTAINS(fault_in(table, "t.csv"), cause);
}

TEST_CASE("Fractint's weights are the ones that its rule really gives") {
  const auto weights = [](const std::string& a, const std::string& b, const std::string& c) {
    std::vector<double> result;
    const std::string entry =
        format_text("x {{ {0} {1} {0} {2} {0} {3} }}", ".5 0 0 .5 0 0", a, b, c);
    for (const Map& m : maps_in(entry, "t.ifs")) result.push_back(m.weight);
    return result;
  };
  CHECK(weights(".25", ".25", ".125") == std::vector{0.25, 0.25, 0.5});
  CHECK(weights(".75", ".75", ".75") == std::vector{0.75, 0.25, 0.0});
  CHECK(weights(".5", "-.25", ".75") == std::vector{0.5, 0.0, 0.5});
  CHECK(weights("1", "1", "1") == std::vector{1.0, 1.0, 1.0});
  CHECK(weights("50", "30", "20") == std::vector{50.0, 30.0, 20.0});
  CHECK_CONTAINS(read("x { .5 0 0 .5 0 0 .3 .5 0 0 .5 1 0 .3 }", "t.ifs").notices.at(0).message,
                 "add up to 0.6");
}

TEST_CASE("a broken Fractint entry does not stop the others") {
  const Source source = parse_source(
      "prose\nsolid(3d){\n1 2 3\n}\nempty {\n}\nwords {\nhello\n}\nshort { .5 0 0 }\nopen {\n.5 0 "
      "0 .5 0 0 1\n"
      "Good One { by somebody ; a { brace }\n.5,0,0,\n.5, 3., 0 1 }\ngood one { 0,5 0 0 0,5 4 0 1 "
      "}\n",
      "t.ifs");
  REQUIRE(source.entries.size() == 7);
  const std::vector<std::string> causes = {"t.ifs:2: entry \"solid\": it is 3D", "no maps",
                                           "t.ifs:8: entry \"words\"", "3 numbers", "closing }"};
  for (std::size_t i = 0; i < causes.size(); ++i)
    CHECK_CONTAINS(refusal([&] { source.entries[i].read(); }), causes[i]);
  CHECK(read_scene(source.entries[source.find("GOOD ONE")].read())
            .attractor.system.maps[0]
            .transform.e == 3);
  CHECK(read_scene(source.entries[source.find("good_one-2")].read())
            .attractor.system.maps[0]
            .transform.e == 4);
  CHECK(maps_in(".5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5\n", "bare.ifs").size() == 2);
}

TEST_CASE("a flame's coefficients are swapped and scaled and then posted") {
  const std::vector<Map> maps = maps_in(
      flame(
          R"(<xform weight="2" linear="0.25" linear3D="0.25" coefs="0.1 0.2 0.3 0.4 1 2" post="2 0 0 1 5 0"
          opacity="0.5" julian="0" julian_power="2" var_color="1" mod_hue="3" flatten="1"/>)"),
      "t.flame");
  CHECK((maps[0].transform == Affine{0.1, 0.3, 0.1, 0.2, 6, 1}));
  CHECK_NEAR(maps[0].opacity, 0.1, 1e-12);
}

TEST_CASE("a flame's camera puts a point where flam3 does") {
  // The fixed point (2, 1) is (1, 0) from the centre; a quarter turn puts it 10 * 2^1 pixels down.
  const Scene scene =
      read_scene(read(flame(R"(<xform weight="1" linear="1" coefs="0.5 0 0 0.5 1 0.5"/>)",
                            R"(size="101 81" center="1 1" scale="10" zoom="1" rotate="90")"),
                      "t.flame"));
  CHECK(counts_of(scene)[60 * 101 + 50] == scene.options.samples);
}

TEST_CASE("a flame's symmetry and chaos and hidden xforms are kept") {
  CHECK(maps_in(flame(half + R"(<symmetry kind="-3"/>)"), "t.flame").size() == 4);
  CHECK(maps_in(flame(half + half, R"(soloxform="1")"), "t.flame")[0].opacity == 0);
  const System system = scene_of(SOURCE_DIR "/tests/data/rules.flame").attractor.system;
  CHECK(system.transitions == std::vector<std::vector<double>>{{1, 0, 1}, {1, 1, 1}, {1, 1, 1}});
  CHECK(system.maps[2].color == parse_color("#4080ff"));
}

TEST_CASE("a flame that is not flat and linear is refused by its cause") {
  CHECK_CONTAINS(fault_in(flame(R"(<xform weight="1" julian_power="2" julian="1"/>)"), "t.flame"),
                 "\"julian\"");
  CHECK_CONTAINS(
      fault_in(flame(R"(<xform linear="1"><variationGroup jwf_disc="1"/></xform>)"), "t.flame"),
      "\"disc\"");
  CHECK_CONTAINS(fault_in(flame(half + R"(<finalxform linear="1" pre_blur="0.1"/>)"), "t.flame"),
                 "\"pre_blur\"");
  CHECK_CONTAINS(fault_in(flame(half, R"(cam_pitch="0.5")"), "t.flame"), "3D");
  CHECK_CONTAINS(fault_in("<a>\n<flame>\n</a>", "t.flame"), "t.flame:3: not valid XML");
}

TEST_CASE("flames are found at any depth") {
  std::string opening;
  std::string closing;
  for (int i = 0; i < 100'000; ++i) {
    opening += "<a>";
    closing += "</a>";
  }
  CHECK(maps_in(opening + flame(half) + closing, "-").size() == 1);
}
