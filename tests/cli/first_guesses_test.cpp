// What a new user types first.
#include <algorithm>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>
#include "base/words.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

using Names = std::vector<std::string>;
const std::string small = " -s 16 -n 1e4 ";

TEST_CASE("a wrong guess gets a pointer to the right one") {
  const Shell shell;
  for (const auto& [words, pointer] : std::vector<std::pair<std::string, std::string>>{
           {"fern --points 5", "-n N"},
           {"fern --iterations=5", "-n N"},
           {"fern --bg red", "--background"},
           {"--sides 5", "polygon.sides"},
           {"fern --width 5", "-s WIDTH"},
           {"fern --level 3", "--stage"},
           {"fern --axes", "--annotate axes"},
           {"fern --vertion", "--version"},
           {"fern --division", "see --help"},
           {"fern out.png", "-o out.png"},
           {"chek fern --golden g", "did you mean check"},
           {"tree --depth 9", "tree.depth"},
           {"fern --columns a,b", "does not describe a complete map"},
           {"tree --columns a,b,c,d,e,f", "needs a system of maps"},
           {"fern --sweep gamma=0.5:2", "FROM:TO:COUNT"}}) {
    shell.refuses("ifsrender " + words, pointer);
  }
  CHECK_CONTAINS(shell.run("ifsrender tree --depth 8" + small).err, "tree.depth=8");
  CHECK_CONTAINS(shell.run("ifsrender pentagon --set polygon.ratio=0.618" + small).err,
                 "polygon.jump=0.618");
  CHECK(shell.run("ifsrender pentagon" + small).err.empty());
}

TEST_CASE("other spellings mean what they seem to") {
  const Shell shell;
  CHECK(shell.ok("ifsrender show barnsley -n 100,000 --set 'maps[1].b=0.1' --color ff8800 "
                 "--background none") == shell.ok("ifsrender show fern -n 1e5 --set maps.1.b=0.1 "
                                                  "--color '#ff8800' --background transparent"));
  CHECK(shell.ok("for p in gasket sierpinski-carpet heighway; do ifsrender show $p; done") ==
        shell.ok("for p in sierpinski carpet dragon; do ifsrender show $p; done"));
}

TEST_CASE("a terminal hears of the paste and of the picture", "[linux]") {
  const std::string said = Shell().ok(
      R"(printf '.5 0 0 .5 0 0\n.5 0 0 .5 1 1\n\4' | script -qec 'ifsrender - -s 16' /dev/null)");
  CHECK_CONTAINS(said, "waiting for a paste");
  CHECK_CONTAINS(said, "--columns try");
  CHECK_CONTAINS(said, "stdin.png: 16 x 16, 10 million samples, ");
}

TEST_CASE("sweeps and folders get names of their own") {
  const Shell shell;
  shell.ok("ifsrender koch --sweep gamma=0.1:0.5:4 --title 'g = {value} {x}'" + small +
           "-o new/deep/; ifsrender koch --sweep n=3:2 -s 8");
  CHECK(shell.ok("find . -type f | LC_ALL=C sort") ==
        "./koch-2.png\n./koch-3.png\n./new/deep/koch-0.1.png\n./new/deep/koch-0.2333.png\n./new/"
        "deep/koch-0.3667.png\n./new/deep/koch-0.5.png\n");
  CHECK_CONTAINS(shell.ok("ifsrender show new/deep/koch-0.2333.png"), "\"g = 0.2333 {x}\"");
  CHECK_CONTAINS(shell.ok("ifsrender koch --sweep n=10:1e3:3:log -s 8 --json"), "\"samples\":100,");

  shell.ok("mkdir a 'b c'; ifsrender show fern > a/x.json; ifsrender show koch > 'b c/x.json'");
  shell.refuses("ifsrender a/x.json 'b c/x.json' -o 'out/{name}.png'",
                "from a/x.json and b c/x.json, would have the same output; put {dir}");
  CHECK(!std::filesystem::exists(shell.path("out")));
  shell.ok("ifsrender a 'b c' -o 'out/{dir}/{name}.png'" + small +
           "&& find a b* -name '*.json' -print0 | ifsrender --from-file - -o 'zero/{dir}.png'" +
           small);
  shell.ok("cmp out/a/x.png zero/a.png && cmp 'out/b c/x.png' 'zero/b c.png'");
}

TEST_CASE("trying the columns gives a job for each layout that fits") {
  const Shell shell;
  const std::string lines =
      shell.ok("ifsrender $data/layouts/abecdf.csv --columns try --sheet --json" + small);
  CHECK_CONTAINS(lines, R"("sweep":{"columns":"a,b,e,c,d,f,p"})");
  CHECK(!contains(lines, "cumulative"));
  CHECK(shell.files() == Names{"abecdf.png"});
  CHECK(
      !contains(shell.run("ifsrender $data/layouts/abecdf.csv fern" + small).err, "read each row"));
}

TEST_CASE("list and compare and info give a line of JSON for each") {
  const Shell shell;
  CHECK_CONTAINS(shell.ok("ifsrender list --json"), "{\"name\":\"fern\",\"description\":");
  shell.ok("ifsrender fern koch" + small);
  CHECK_CONTAINS(shell.ok("ifsrender compare fern.png fern.png --json"), "\"different_pixels\":0");
  CHECK_CONTAINS(shell.run("ifsrender compare fern.png koch.png --json").out, "\"equal\":false");
  const Outcome info = shell.run("ifsrender info koch missing.json sierpinski --json");
  CHECK(info.status == 2);
  CHECK(std::ranges::count(info.out, '\n') == 3);
  CHECK_CONTAINS(info.out, "\"name\":\"sierpinski\"");
}

}  // namespace

}  // namespace ifsrender::testing
