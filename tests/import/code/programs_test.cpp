// Programs in many languages. The files in each folder of tests/data/programs apply the same maps.
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <string>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "import/source.hpp"
#include "os/input_file.hpp"
#include "preset/json.hpp"
#include "support/catch.hpp"
#include "support/reading.hpp"

namespace ifsrender::testing {
namespace {

const std::string programs = SOURCE_DIR "/tests/data/programs/";
const std::vector<Map> shrub = {{{0.7, 0.1, -0.1, 0.7, 0, 1}, 0.8},
                                {{0.3, -0.35, 0.35, 0.3, -0.5, 0.2}, 0.15},
                                {{0.25, 0.4, -0.3, 0.2, 0.7, 0.1}, 0.05}};

// In any order. Equal weights in `expected` mean that any will do.
bool are_same_maps(const std::vector<Map>& maps, const std::vector<Map>& expected) {
  const auto share = [](const std::vector<Map>& all, const Map& map) {
    double total = 0;
    for (const Map& other : all) total += other.weight;
    return map.weight / total;
  };
  const bool has_weights =
      std::ranges::count(expected, expected[0].weight, &Map::weight) < std::ssize(expected);
  return maps.size() == expected.size() && std::ranges::all_of(expected, [&](const Map& wanted) {
           return std::ranges::any_of(maps, [&](const Map& map) {
             const auto [a, b, c, d, e, f] = map.transform;
             const Affine& t = wanted.transform;
             const double distance = Affine{a - t.a, b - t.b, c - t.c, d - t.d}.rough_stretch() +
                                     std::abs(e - t.e) + std::abs(f - t.f);
             return distance < 1e-9 &&
                    (!has_weights || std::abs(share(maps, map) - share(expected, wanted)) < 1e-6);
           });
         });
}

void check_folder(const std::string& folder, const std::vector<Map>& expected) {
  for (const auto& file : std::filesystem::directory_iterator(programs + folder)) {
    const std::string name = file.path().filename().string();
    const std::string text = read_file(file.path().string());
    for (const std::string& form :
         {text, "My notes (see [1]):\n\n```\n" + text + "```\nThat's all.\n"}) {
      INFO(name << "\n" << fault_in(form, name));
      CHECK(are_same_maps(maps_in(form, name), expected));
      CHECK(!contains(notices_in(form, name), "warning"));
    }
  }
}

// A loop in Python around these lines.
std::string loop(std::string_view body) {
  std::string text = "x, y = 0, 0\nfor i in range(9000):\n";
  for (const std::string_view line : tokens(body, ";")) text += format_text("  {}\n", line);
  return text;
}

const std::string top = "x, y = 0.7*x + 0.1*y, -0.1*x + 0.7*y + 1";
const std::string left = "x, y = 0.3*x - 0.35*y - 0.5, 0.35*x + 0.3*y + 0.2";

TEST_CASE("a program that was copied from a terminal is read without its colour codes") {
  const std::string program =
      "r = random()\n"
      "if r < 0.5: x, y = \x1b[1;32m0.5\x1b[0m * x, 0.25 * y\n"
      "\x1b[32melse:\x1b[m x, y = 0.5 * x + 1, 0.75 * y\n";
  CHECK(are_same_maps(maps_in(program), {{{0.5, 0, 0, 0.25, 0, 0}}, {{0.5, 0, 0, 0.75, 1, 0}}}));
}

TEST_CASE("a program's maps and weights are followed in any idiom") {
  check_folder("shrub", shrub);
}

TEST_CASE("a program that has lost its indentation is still followed") {
  for (const std::string name :
       {"appended-orbit.py", "methods.java", "pseudocode.txt", "two-draws.lua"})
    CHECK(are_same_maps(
        maps_in(with_line_ends(read_file(format_text("{}shrub/{}", programs, name)), "\r\n")),
        shrub));
}

TEST_CASE("a game of corners and a jump is followed in any idiom") {
  check_folder(
      "gasket",
      {{{0.5, 0, 0, 0.5, 0, 150}}, {{0.5, 0, 0, 0.5, 200, 150}}, {{0.5, 0, 0, 0.5, 100, 0}}});
  CHECK(read(read_file(programs + "gasket/midpoint.py")).root.find("polygon") != nullptr);
}

TEST_CASE("each known case is read correctly or else says why not") {
  const std::map<std::string, std::string> refused = {{"3d-not-named.txt", "3D"},
                                                      {"functional-syntax.scm", "Lisp"},
                                                      {"header-and-extra-column.txt", "--columns"},
                                                      {"three-points.txt", "line 1"},
                                                      {"vertices-as-map.py", "polygon"}};
  const Value cases = read_json(read_file(programs + "cases/expected.json"), "");
  for (const Value& item : cases.items) {
    // The reader of JSON changes the spelling of keys.
    for (const auto& file : std::filesystem::directory_iterator(programs + "cases")) {
      const std::string name = file.path().filename().string();
      if (canonical_key(name) != item.key) continue;
      INFO(name);
      const std::string text = read_file(file.path().string());
      std::vector<Map> expected;
      for (const Value& row : item.find("maps")->items) {
        const auto n = [&](std::size_t i) { return parse_number(row.items[i].text); };
        expected.push_back({{n(0), n(1), n(2), n(3), n(4), n(5)}, n(6)});
      }
      if (refused.contains(name)) {
        CHECK_CONTAINS(fault_in(text, name), refused.at(name));
      } else if (name == "map-dropped.jl") {
        CHECK_CONTAINS(notices_in(text, name),
                       "warning: map-dropped.jl:2: this line may be part of a map");
      } else {
        CHECK(are_same_maps(maps_in(text, name), expected));
      }
    }
  }
  CHECK(maps_in(read_file(programs + "cases/header-and-extra-column.txt"), "-", "a,b,c,d,e,f,p,-")
            .size() == 2);
}

TEST_CASE("whatever may have been missed gets a warning with its line") {
  const std::string rows =
      "t = [[0.7, 0.1, -0.1, 0.7, 0, 1], [0.3, -0.35, 0.35, 0.3, -0.5, 0.2]]\n";
  for (const auto& [text, warning] : std::vector<std::pair<std::string, std::string>>{
           {loop(format_text("r = random();if r < 0.5: {};elif r < 0.9: {};else: wait()", top,
                             left)),
            ":2: no map was found for 10%"},
           {loop(format_text("r = dice(x);if r < 50: {};else: {}", top, left)),
            ":2: \"r\" was taken to be a random number from 0 to 100"},
           {loop(format_text("if coin() == 'heads': {};else: {}", top, left)),
            ":4: the test that chooses between the maps could not be followed"},
           {"c = [(0, 0), (1, 0), (1, 1), (0, 1)]\n" +
                loop("k = randint(0, 3);if k != last: x, y = (x + c[k][0]) / 2, (y + c[k][1]) / 2"),
            "depend on an earlier choice"},
           {loop(format_text(
                "r = random() / 2;if r < 0.25: {};elif r < 0.75: {};else: x, y = x / 2, y / 2", top,
                left)),
            "the branch on line 6 is never reached"},
           {rows + "draw(t, random.seed(1))", ":1: the weights of these maps were not found"},
           {rows + "odds = [0.8, 0.2]", ":2: these numbers were taken to be the weights"},
           {rows + "extra = frame(0.25, 0.4, -0.3, 0.2)", ":2: this line may be part of a map"},
           {rows + "p = [0.8, 0.2]\nn = 1\nw = 2\nh = 3\nrun(t, p, random)",
            ":1: the code that uses these rows could not be followed"}}) {
    INFO(text);
    CHECK_CONTAINS(notices_in(text), "warning: stdin");
    CHECK_CONTAINS(notices_in(text), warning);
  }
}

TEST_CASE(
    "a program that overwrites x too soon gives the maps that it means and those that it draws") {
  const std::string text =
      "while (true) {\n  if (Math.random() < 0.5) {\n    x = 0.5 * x + 0.25 * y;\n    y = 0.5 * x "
      "+ 1;\n  } else {\n    x = x / 2;\n    y = y / 2;\n  }\n}\n";
  const Source source = parse_source(text, "-");
  REQUIRE(source.entries.size() == 2);
  CHECK((maps_in(text)[0].transform == Affine{0.5, 0.25, 0.5, 0, 0, 1}));
  CHECK_CONTAINS(notices_in(text), "warning: stdin:4: y is computed from the new x");
  CHECK((
      read_scene(source.entries[source.find("as-run")].read()).attractor.system.maps[0].transform ==
      Affine{0.5, 0.25, 0.25, 0.125, 0, 1}));
}

TEST_CASE("several systems in one text are several entries") {
  const std::string half = ".5 0 0 .5 0 0";
  const std::string matrices =
      "A = [.5 0; 0 .5]; a = [0; 0]\nB = [.4 0; 0 .4]; b = [1; 0]\n"
      "A = [.3 0; 0 .3]; a = [0; 0]\nB = [.6 0; 0 .6]; b = [0; 1]\n";
  for (const std::string& text : std::vector<std::string>{
           read_file(programs + "cases/systems-merged.py"),
           loop(format_text("if random() < 0.5: {};else: {}", top, left)) +
               loop(format_text("if random() < 0.5: {};else: x, y = x / 2, y / 2", top)),
           format_text("First\n{0} .5\n.5 0 0 .5 1 0 .5\n\nSecond\n{0} .25\n.5 0 0 .5 0 1 .75\n",
                       half),
           format_text("{0};.5 0 0 .5 1 0;.5 0 0 .5 0 1\n{0};.5 0 0 .5 2 0;.5 0 0 .5 1 1\n", half),
           matrices}) {
    INFO(text);
    CHECK(parse_source(text, "-").entries.size() == 2);
  }
  CHECK_CONTAINS(notices_in(read_file(programs + "cases/foreign-json.json")),
                 "passed over another program's settings: canvas");
}

TEST_CASE("a program that cannot be read is refused with what was found and what would work") {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {loop(format_text("if random() < 0.5: {};else: x, y = x / 2 + shift, y / 2", top)),
            "stdin:2: a map in this code depends on \"shift\", whose value is not known; write "
            "each map as a row"},
           {loop(format_text("if random() < 0.5: {};else: x, y = x * y, y / 2", top)),
            "is not affine"},
           {loop("if random() < 0.5: x, y, z = x / 2, y / 2, z / 2;else: x, y, z = x / 2 + 1, y / "
                 "2, z / 2 + 1"),
            "is 3D"},
           {loop("v = random.choice(corners);x, y = (x + v[0]) / 2, (y + v[1]) / 2"),
            R"(a preset such as {"polygon")"},
           {"[![badge](a.svg)](b.html)\nA README.", "no system in this text"},
           {"mod view {\n  fn left() -> f64 {\n    -2.18\n  }\n  fn right() -> f64 {\n    2.65\n  "
            "}\n}\n",
            "no system in this text"}}) {
    INFO(text);
    CHECK_CONTAINS(fault_in(text), cause);
  }
}

TEST_CASE("a program that grows or nests without end is refused") {
  const auto repeated = [](std::string_view part, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += part;
    return text;
  };
  CHECK_CONTAINS(fault_in("a = [1.5, 0.5]\n" + repeated("a = [a, a]\n", 1000)),
                 "grows past the limit");
  CHECK_CONTAINS(fault_in("a = [1.5]\n" + repeated("a = [a, 1]\n", 1000)), "nested past the limit");
  CHECK_CONTAINS(fault_in(repeated("if a: ", 1000) + "x = 1"), "nested past the limit");
  CHECK_CONTAINS(fault_in("x = " + repeated("2^", 1000) + "1"), "nested past the limit");
  CHECK_CONTAINS(
      fault_in("k = 0.5\n" + repeated("k = k + k\n", 1000) +
               loop(format_text("if random() < 0.5: {};else: x, y = k * x, y / 2", top))),
      "\"k\"");
}

}  // namespace

}  // namespace ifsrender::testing
