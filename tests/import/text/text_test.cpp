#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <numbers>
#include <string>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "base/words.hpp"
#include "import/source.hpp"
#include "os/input_file.hpp"
#include "support/catch.hpp"
#include "support/reading.hpp"
#include "support/systems.hpp"

namespace ifsrender::testing {
namespace {

Counts counts_in(const Document& document) {
  Scene scene = read_scene(document);
  scene.options.size = {32, 32};
  scene.options.samples = 20'000;
  return counts_of(scene);
}

std::string layout(const std::string& name) {
  return read_file(SOURCE_DIR "/tests/data/layouts/" + name);
}

TEST_CASE("the fern is the fern however it is written or saved or named") {
  const Counts fern = counts_in(document_of("fern"));
  for (const auto& file : std::filesystem::directory_iterator(SOURCE_DIR "/tests/data/fern")) {
    const std::string text = read_file(file.path().string());
    const bool has_weights = !contains(file.path().string(), "no-weights");
    const Counts expected = has_weights
                                ? fern
                                : counts_in(read("0 0 0 .16 0 0\n.85 .04 -.04 .85 0 1.6\n.2 -.26 "
                                                 ".23 .22 0 1.6\n-.15 .28 .26 .24 0 .44"));
    std::vector<std::string> forms = {text, utf16("\ufeff" + with_line_ends(text, "\r\n"), false),
                                      "\ufeff" + text};
    if (file.path().extension() != ".json") {
      forms.push_back("Barnsley's fern (1988)\n" + text);
      std::ranges::transform(text, std::back_inserter(forms.emplace_back()),
                             [](char c) { return c >= 'a' && c <= 'z' ? c - 32 : c; });
    }
    for (const std::string& form : forms) {
      for (const char* name : {"-", "a.ifs", "a.csv", "a.json"}) {
        INFO(file.path() << " as " << name << ":\n" << form);
        CHECK((counts_in(read(form, name)) == expected));
        CHECK(!contains(notices_in(form, name), "warning"));
      }
    }
  }
}

TEST_CASE(
    "a layout that the numbers do not reveal is read by its columns, and gets a hint without "
    "them") {
  for (const auto& [file, columns, warning] : std::vector<std::array<std::string, 3>>{
           {"cumulative.csv", "a,b,c,d,e,f,cumulative", "running totals"},
           {"p-first.csv", "p,a,b,c,d,e,f", "weights may come first"},
           {"abecdf.csv", "a,b,e,c,d,f,p", ""},
           {"abecdf-keys.json", "a,b,e,c,d,f", ""},
           {"column-major.csv", "a,c,b,d,e,f,p", ""}}) {
    INFO(file);
    CHECK((counts_in(read(layout(file), file, columns)) == counts_in(document_of("fern"))));
    CHECK(read(layout(file), file, columns).notices.empty());
    CHECK_CONTAINS(notices_in(layout(file), file), warning);
    CHECK(contains(notices_in(layout(file), file), "--columns " + columns) == !warning.empty());
  }
  CHECK_CONTAINS(notices_in("x { .5 0 0 .5 0 0 .4\n.5 0 0 .5 1 0 1 }", "a.ifs"), "running totals");
  CHECK_CONTAINS(notices_in(layout("polar-bare.txt")), "--columns r,s,theta,phi,e,f");
  CHECK((maps_in(layout("polar-bare.txt"), "-", "r,s,theta,phi,e,f")[1].transform ==
         Affine{0.5, 0, 0, 0.5, 0.5, 0}));
  CHECK_CONTAINS(fault_in(".5 .5 0 0 .5 0 -1\n.5 .5 0 0 .5 1 0"),
                 "negative; the first column adds up to 1");
  CHECK(maps_in("u v w x y z t\n9 .5 0 0 .25 1 2", "-", "-,a,b,c,d,e,f")[0].transform.d == 0.25);
}

TEST_CASE("labels say where the maps are and what unit the angles have") {
  CHECK(
      (maps_in(layout("six-sets.txt"))[4].transform == Affine{0.56, 0.44, -0.37, 0.51, 0.3, 0.15}));
  CHECK_NEAR(maps_in(layout("polar-header.txt"))[2].transform.b,
             -0.34 * std::sin(49 * std::numbers::pi / 180), 1e-15);
  CHECK_NEAR(maps_in(layout("polar-sets.txt"))[2].transform.c, 0.6 * std::sin(0.698), 1e-15);
  CHECK_CONTAINS(notices_in(layout("polar-sets.txt")), "radians");
  CHECK_NEAR(maps_in("r,s,theta (deg),phi (deg),e,f\n.5,.5,2.5,2.5,0,0")[0].transform.c,
             0.5 * std::sin(2.5 * std::numbers::pi / 180), 1e-15);

  // With no headings it has two readings, and the advice gives each.
  const std::string square = layout("six-sets.txt").substr(layout("six-sets.txt").find('\n'));
  CHECK_CONTAINS(fault_in(square), "for maps, --columns a,b,c,d,e,f");
  CHECK(maps_in(square, "-", "a,b,c,d,e,f")[0].transform.e == 0.56);
  CHECK(maps_in("1 2 3 4 5 6" + square)[4].transform.a == 0.56);
}

TEST_CASE("a program's branches give the weights, and its other uses of x and y are no maps") {
  const std::vector<Map> maps = maps_in(
      "x = 0\ny = 0\nfor n in range(11000):\n  pen.goto(65 * x, 37 * y - 252)\n  r = "
      "random.random()\n  if r < 0.25:\n    xn = 0.0\n    yn = 0.16 * y\n"
      "  elif r < 0.75:\n    xn = 0.85 * x + 0.04 * y\n    yn = -0.04 * x + 0.85 * y + 1.6\n  "
      "else:\n    xn = x / 2\n    yn = y / 2 + 1\n  x = xn\n  y = yn\n");
  REQUIRE(maps.size() == 3);
  CHECK((maps[1].weight == 0.5 && maps[2].weight == 0.25 && maps[2].transform.f == 1));
  CHECK((maps_in("f1(z) = (1+i)z/2\nf2(z) = 1 - \\frac{1-i}{2}\\bar{z}")[1].transform ==
         Affine{-0.5, 0.5, 0.5, 0.5, 1, 0}));
  CHECK(maps_in("x' = 0,5x, y' = 0,25y + 1")[0].transform.d == 0.25);
  CHECK(
      maps_in("t = [[0.5f, 0f, 0f, sqrt(3)/4, 1./4, 0],\n [.5, 0, 0, .5, 1, 0]]")[0].transform.d ==
      std::sqrt(3) / 4);
}

TEST_CASE("a table is found after any amount of prose with stray brackets") {
  std::string page = "Notes [draft\n";
  for (int i = 0; i < 20'000; ++i)
    page +=
        "In 1988 (see [3]) some 40 ferns were drawn, with x = 3 or so; and that is how it went "
        "on.\n";
  CHECK(maps_in(page + ".5 0 0 .5 0 0\n.5 0 0 .5 1 0\n").size() == 2);
}

TEST_CASE("a page with two tables under headers has two entries") {
  const Source source = parse_source(
      "a b c d e f\n.5 0 0 .5 0 0\n.5 0 0 .5 1 0\nA mutant:\na b c d e f\n.4 0 0 .4 0 0", "-");
  REQUIRE(source.entries.size() == 2);
  CHECK(read_scene(source.entries[1].read()).attractor.system.maps[0].transform.a == 0.4);
}

TEST_CASE("a page that cannot be read is refused with its line and its true cause") {
  const std::string first = "x' = x/2, y' = y/2, p = 0.5\n";
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"Ferns {and mosses} grow in 3 or 4 places (see [1]).\nThey like shade.",
            "no system in this text, only prose"},
           {first + "x' = 0.5 x y, y' = y/2, p = 0.5",
            "stdin:2: the term \"0.5 x y\" is not affine"},
           {first + "x' = 0.5x + 0.1q, y' = y/2", "stdin:2: unknown name \"q\""},
           {first + "x' = 0.5x + 1\n", "stdin:2: this equation has none for y"},
           {first + "x' = x/2 + 1, y' = y/2", "stdin:2: this map has no weight"},
           {first + "x' = x/0, y' = y", "stdin:2: \"x/0\" is a division by zero"},
           {format_text("{0}u' = 0.5x, v' = 0.5y\n{0}", first), "stdin:2: cannot read"},
           {"[[.5, 0, 0, .5, 0, 0],\n [.5, 0.O4, 0, .5, 1, 0]]", "stdin:2: maps[1].b: \"0.O4\""},
           {"t = [[.5, 0, 0, .5, 0, 0],\n [.5, 0, .5, 1, 0]]", "stdin:2: this row has 5 numbers"},
           {"t = [[.5, 0, 0, .5, 0, 0],\n [.5, 0, 0, .5, 1, 0],",
            "stdin:1: this bracket is never closed"},
           {"[{a: .5, b: 0, c: 0, d: .5, e: 0, f: 0, wieght: 1}]", "unknown key \"wieght\""},
           {R"({"transforms": [[0.5, 0, 0, 0.5, 0, 0]], "order": [1]})", "unknown key"},
           {R"({"transforms": [[[1, 0, 0], [0, 1, 0], [0, 0, 0.5]]]})", "3D"},
           {".5 0 0 .5 1/0 0\n.5 0 0 .5 1 0", "stdin:1: e: \"1/0\" is a division by zero"},
           {".5,0,0,.5,0,0\n#N/A,0,0,.5,1,0", "stdin:2: a: \"#N/A\""},
           {".5,0,0,.5,0,0\n.5,(0.1),0,.5,1,0", "stdin:2: b: \"(0.1)\""},
           {"t = " + std::string(1000, '['), "limit of 32"},
           {"{\"name\": \"\x95\x5c\", \"maps\": [[0.5, 0, 0, 0.5, 0, 0]]}", "Shift-JIS"}}) {
    CHECK_CONTAINS(fault_in(text), cause);
  }
  CHECK_CONTAINS(notices_in("x' = x/2, y' = y/2 (50%)\nx' = x/2 + 1, y' = y/2 (40%)"),
                 "warning: stdin: the percentages add up to 90");
  CHECK_CONTAINS(notices_in("2\n0 0 1 1\n.5 0 0 .5 0 0\n.5 0 0 .5 1 0"), "passed over lines 1, 2");
}

}  // namespace

}  // namespace ifsrender::testing
