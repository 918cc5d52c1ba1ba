#include <cstring>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "preset/json.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;
using Files = std::vector<std::string>;

TEST_CASE("the main job works in an empty folder and its PNG draws itself again") {
  const Shell shell;
  const Outcome outcome = shell.run("ifsrender fern.json -n 1e7 -o fern.png");
  CHECK(outcome.status == 0);
  CHECK(outcome.out.empty());
  CHECK_CONTAINS(outcome.err, "built-in");
  shell.ok("ifsrender fern.png -o again.png -j 7 && cmp fern.png again.png");
  shell.ok(
      "ifsrender fern.png --seed 5 -s 64 -o a.png && ifsrender fern --seed 5 -s 64 -o - | cmp - "
      "a.png");
  shell.ok("ifsrender show fern | ifsrender - -o piped.png && cmp piped.png fern.png");
  CHECK(shell.run("ifsrender fern.json -q -s 8").err.empty());
}

TEST_CASE("a file wins over a built-in and a flag wins over the file") {
  const Shell shell;
  shell.write("fern", R"({"polygon":{"sides":3},"render":{"samples":77,"size":[5,4]}})");
  CHECK_CONTAINS(shell.ok("ifsrender fern --json"), R"("size":[5,4])");
  CHECK_CONTAINS(shell.ok("ifsrender fern --json -n 0100"), R"("samples":100,)");
}

TEST_CASE("the counts of an orbit are its points in the pixels that the formula gives") {
  const Shell shell;
  const std::string orbit = " sierpinski -n 500 --seed 4 --start 3,3 ";
  const Value report = read_json(shell.ok("ifsrender" + orbit + "-s 30x20 -o c.NPY --json"), "");
  std::vector<double> w;
  for (const Value& edge : report.find("window")->items) w.push_back(parse_number(edge.text));
  const std::string csv = shell.ok("ifsrender points" + orbit);
  REQUIRE(csv.starts_with("x,y,map\n"));
  Counts expected(600);
  for (const std::string_view line : tokens(std::string_view(csv).substr(8), "\n")) {
    const std::vector<double> p = parse_numbers(line);
    ++expected.at(30 * static_cast<int>((w[3] - p[1]) / (w[3] - w[2]) * 20) +
                  static_cast<int>((p[0] - w[0]) / (w[1] - w[0]) * 30));
  }
  const std::string npy = shell.read("c.NPY");
  REQUIRE(npy.size() == 128 + 8 * 600);
  CHECK_CONTAINS(npy.substr(10, 118), "'descr': '<u8', 'fortran_order': False, 'shape': (20, 30)");
  Counts written(600);
  std::memcpy(written.data(), &npy[128], 8 * written.size());
  CHECK(written == expected);
  CHECK(total(written) == 500);
}

TEST_CASE("bad flags are refused in one line") {
  const Shell shell;
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"-n 0", "--samples"},
      {"-n -5", "--samples"},
      {"-n 1.5", "--samples"},
      {"-n nan", "--samples"},
      {"-n 1e30", "limit of 100000000000000"},
      {"--size 0", "--size"},
      {"-s 70000", "limit of 65535"},
      {"-s 30000 -o x.jpg", "limit of 268435456"},
      {"-s 65501x1 -o x.jpg", "limit of 65500"},
      {"--view 1,1,0,1", "empty or reversed"},
      {"--view 0,1,2,1", "empty or reversed"},
      {"--seed -1", "--seed"},
      {"--zoom 0", "--zoom"},
      {"-j 0", "--threads"},
      {"--color gren", "did you mean"},
      {"--palette viridus", "did you mean"},
      {"--colour-by map", "did you mean \"--color-by\""},
      {"--golden g", "only with check"},
      {"--weights 1,2", "2 weights were given for 4 maps"},
      {"--weights 1,2,-3,4", "negative"},
      {"--set seed", "KEY=VALUE"},
      {"--start 1,1 --method stratified", "orbit"},
      {"-n", "needs a value"},
      {"-o x.bmp", "\".bmp\""},
      {"-o missing/x.png", "No such file"},
      {"-o .", "folder"},
      {"-o /proc/x.png", "cannot write"},
      {"-o x.jpg --background transparent", "transparent"},
      {"-o '{nme}.png'", "did you mean"},
      {"-o - --json", "stdout"}};
  for (const auto& [flags, cause] : cases) shell.refuses("ifsrender fern.json " + flags, cause);
  shell.refuses("ifsrender", "no input");
  shell.refuses("ifsrender fren", "did you mean \"fern\"");
  shell.refuses("ifsrender some/fern.json", "No such file");
  shell.refuses("ifsrender show", "usage");
  shell.refuses("ifsrender /dev/zero -o x.png", "limit of 32 MiB");
  shell.refuses("IFSRENDER_SIMD=mmx ifsrender fern", "IFSRENDER_SIMD");
}

TEST_CASE("a window that misses and a zoom past precision each get a warning") {
  const Shell shell;
  const Outcome missed = shell.run("ifsrender fern -s 16 --view -60,-50,50,60");
  CHECK(missed.status == 0);
  CHECK_CONTAINS(missed.err, "no point landed");
  CHECK_CONTAINS(shell.run("ifsrender sierpinski -n 1e4 --center 1,0 --zoom 1e14").err,
                 "double precision");
  CHECK(shell.run("ifsrender sierpinski -n 1e4 --center 1,0 --zoom 1e10").err.empty());
}

// The sanitized run leaves this out: it needs more address space than any limit allows.
TEST_CASE("a picture past the memory there is gets a refusal that states the limit", "[linux]") {
  Shell().refuses("ulimit -v 307200; ifsrender fern -j 1 -s 16000 -o x.jpg", "300 MiB");
}

TEST_CASE("points ends quietly when its reader does") {
  const Outcome outcome = Shell().run("ifsrender points fern -n 1e13 | head -n 2");
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
}

TEST_CASE("info gives each map and the bounds and both dimensions") {
  const Shell shell;
  const std::string json = shell.ok("ifsrender info sierpinski --json --weights 1,1,2");
  CHECK_CONTAINS(json, R"({"name":null,"weight":0.25,"contraction":0.5,"fixed_point":[1,0]})");
  const Value info = read_json(json, "");
  CHECK(info.find("bounds")->items[1].text == "1");
  CHECK_NEAR(parse_number(info.find("dimension")->find("box_counting")->text), 1.585, 0.05);
  CHECK_CONTAINS(shell.ok("ifsrender info fern"), "affinity dimension, an upper bound");
  CHECK_CONTAINS(shell.ok("ifsrender info $data/average.json --json"), R"("theory":null)");
}

TEST_CASE("strange names stay inside the folder and out of the terminal's controls") {
  const Shell shell;
  std::string file;
  for (const std::string name : {"../x", "a/b", "-rf", "Fern", "fern", "fern-2", "=1+\x1b[2J"}) {
    file += name + " { .5 0 0 .5 0 0 1 }\n";
  }
  shell.write("odd.ifs", file);
  shell.ok("mkdir out && ifsrender odd.ifs --all -s 8 -o 'out/{name}.png'");
  CHECK(shell.files() == Files{"odd.ifs", "out/Fern.png", "out/_._x.png", "out/_1+__2J.png",
                               "out/_rf.png", "out/a_b.png", "out/fern-2-2.png", "out/fern-2.png"});
  CHECK(shell.ok("ifsrender list odd.ifs").find('\x1b') == std::string::npos);
  CHECK(shell.ok("ifsrender points odd.ifs --entry =1+$'\\e'[2J -n 1") == "x,y,map\n0,0,0\n");
}
