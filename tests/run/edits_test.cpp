// Edits and sweeps, which all go through typed keys and one order.
#include "base/format.hpp"
#include "base/words.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

std::string digests_of(const std::string& arguments) {
  return Shell().ok("ifsrender -q -n 2e4 -s 32 --json -o /dev/null " + arguments +
                    " | grep -o 'digest.*'");
}

void check_sweep(const std::string& input, const std::string& key, const std::string& range,
                 std::string_view values) {
  INFO(input << " " << key);
  std::string expected;
  for (const std::string_view value : tokens(values, " "))
    expected += digests_of(format_text("{} --set {}={}", input, key, value));
  CHECK(digests_of(format_text("{} --sweep {}={}", input, key, range)) == expected);
}

TEST_CASE("a swept angle is in degrees however its ends are written") {
  check_sweep("fern", "rotate", "0deg:90deg:3", "0 45 90");
  check_sweep("tree", "tree.angle", "pi/8:pi/4:3", "22.5 33.75 45");
}

TEST_CASE("automatic weights follow the swept system") {
  check_sweep("pentagon --weights auto", "polygon.sides", "3:6", "3 4 5 6");
  check_sweep("fern --weights auto", "maps.1.a", "0.5:0.8:2", "0.5 0.8");
}

TEST_CASE("a sweep wins over a flag that sets the same thing") {
  CHECK(digests_of("fern --weights 1,1,1,1 --sweep maps.1.p=9") ==
        digests_of("fern --weights 1,9,1,1"));
  CHECK(digests_of("fern --color red --sweep palette=ice") == digests_of("fern --palette ice"));
}

TEST_CASE("a sweep of any whole number is rounded") {
  check_sweep("fern", "dpi", "100:200:4", "100 133 167 200");
  check_sweep("fern", "supersample", "1:4:3", "1 3 4");
  check_sweep("tree-natural", "tree.jitter.seed", "1:10:3", "1 6 10");
  check_sweep("fern", "SEED", "1:10:3", "1 6 10");
  Shell().refuses("ifsrender fern --sweep seed=9007199254740993:9007199254740995", "2^53");
}

TEST_CASE("a colour that looks like a number stays a colour") {
  for (const std::string color : {"000800", "008000", "112e33"}) {
    const std::string edit = "fern --color-by map --set maps.1.color=";
    CHECK(digests_of(edit + color) == digests_of(format_text("{}'#{}'", edit, color)));
    CHECK_CONTAINS(Shell().ok(format_text("ifsrender show {}{}", edit, color)),
                   format_text("\"{}\"", color));
  }
  CHECK_CONTAINS(Shell().ok("ifsrender show sierpinski --set polygon.colors=111,222,333"),
                 R"(["111", "222", "333"])");
}

TEST_CASE("null means absent") {
  const Shell shell;
  const std::string maps = R"("maps": [[0.5, 0, 0, 0.5, 0, 0], [0.5, 0, 0.2, 0.5, 1, 1]])";
  shell.write("null.json", "{" + maps + R"(, "tree": null, "polygon": null, "render": null})");
  shell.write("none.json", "{" + maps + "}");
  for (const std::string command :
       {"show {} --weights 1,2", "show {} --mutate 0.1", "list {} | cut -f2"}) {
    const auto on = [&](const char* file) {
      return shell.run("ifsrender " + format_text(fmt::runtime(command), file)).out;
    };
    CHECK(on("null.json") == on("none.json"));
  }
}

TEST_CASE("a polygon's maps can be edited once it is converted, and the refusal says how") {
  Shell().refuses("ifsrender sierpinski --set maps.0.rotate=10", "--as-maps");
  Shell().refuses("ifsrender tree --as-maps", "a tree");
  for (const std::string input :
       {"sierpinski", "pentagon", "square-no-repeat", "square-no-neighbor"})
    CHECK(digests_of(input + " --as-maps") == digests_of(input));
  CHECK(digests_of("sierpinski --as-maps --set maps.0.rotate=10") != digests_of("sierpinski"));
}

TEST_CASE("a morph's stage starts from each input's own shape") {
  const Shell shell;
  // Koch's shape is a segment, so its stage 0 is a line. Its hull would be a filled triangle.
  shell.ok(
      "ifsrender koch dragon --morph 2 --stage 0 -o '{index}.svg' && ifsrender koch --stage 0 -o "
      "own.svg");
  CHECK(shell.ok("grep -o ' d=.*' 0.svg") == shell.ok("grep -o ' d=.*' own.svg"));
  shell.ok("ifsrender koch carpet dragon --morph 4 --stage 2 -s 32 -o a.gif");
}

TEST_CASE("a window that is framed on the ink does not cut off a kept shape") {
  const Shell shell;
  shell.ok("ifsrender random --set keep=true --margin 0 -n 1e6 -o a.npy");
  CHECK(shell.ok(
            "tail -c 8388608 a.npy | od -An -v -tu8 -w8 | awk '{ sum += $1 } END { print sum }'") ==
        "1000000\n");
}

}  // namespace
}  // namespace ifsrender::testing
