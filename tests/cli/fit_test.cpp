// The fit command's files, messages and refusals.
#include <string>
#include "support/catch.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

const std::string draw_triangle = "ifsrender sierpinski -s 96x80 -n 1e5 -o ";

TEST_CASE("fit writes a preset that draws at the picture's size, a report and a line of JSON") {
  const Shell shell;
  shell.ok(draw_triangle + "in.png");
  const Outcome outcome =
      shell.run("ifsrender fit in.png --effort 0.1 -o out.json --report how.png --json");
  CHECK(outcome.out.starts_with(R"({"maps":3,"overlap":)"));
  CHECK_CONTAINS(outcome.err, "holds its exact maps too; to get them, use `ifsrender show`");
  CHECK_CONTAINS(shell.ok("ifsrender out.json -q && pngcheck out.png how.png"), "(96x80,");
  CHECK(shell.ok("ifsrender fit - -q --effort 0.1 -j 1 < in.png") == shell.read("out.json"));
}

TEST_CASE("fit recovers the fern from flam3-render's picture") {
  const Shell shell;
  std::string flame =
      R"(<flame size="400 500" center="0.2 -5" scale="46" quality="50" brightness="8">
      <xform weight="0.01" linear="1" coefs="0 0 0 0.16 0 0"/>
      <xform weight="0.85" linear="1" coefs="0.85 0.04 -0.04 0.85 0 -1.6"/>
      <xform weight="0.07" linear="1" coefs="0.2 -0.23 0.26 0.22 0 -1.6"/>
      <xform weight="0.07" linear="1" coefs="-0.15 -0.26 -0.28 0.24 0 -0.44"/>)";
  for (int i = 0; i < 256; ++i)
    flame += "<color index='" + std::to_string(i) + "' rgb='90 200 60'/>";
  shell.write("fern.flam3", flame + "</flame>");
  shell.ok("isaac_seed=1 nthreads=1 verbose=0 out=fern.png flam3-render < fern.flam3");
  CHECK_CONTAINS(shell.ok("ifsrender fit fern.png -o fern.json --json"),
                 R"("maps":4,"overlap":0.9)");
  CHECK_CONTAINS(shell.read("fern.json"), R"({"a": 0.85, "b": 0.04, "c": -0.04, "d": 0.85,)");
}

TEST_CASE("fit recovers too little with too few maps, and warns") {
  const Shell shell;
  shell.ok("ifsrender carpet -s 90 -n 1e5 --tone binary -o in.jpg");
  const Outcome outcome = shell.run("ifsrender fit in.jpg --maps 2 --effort 0.1");
  CHECK(outcome.status == 0);
  CHECK_CONTAINS(outcome.err, "warning: in.jpg: the fit is poor");
  CHECK_CONTAINS(outcome.err, "to allow more maps, give --maps N");
}

TEST_CASE("fit refuses bad pictures and bad flags, and writes nothing") {
  const Shell shell;
  shell.ok(draw_triangle + "in.png && " + draw_triangle + "in.jpg");
  shell.ok(
      "head -c 900 in.jpg > cut.jpg; head -c 200 in.png > cut.png; echo 1 > text.png; : > "
      "empty.png");
  shell.ok("ifsrender fern -q -s 32 -n 10 --view 50,51,50,51 -o blank.png");
  const std::string fit = "ifsrender fit -o out.json ";
  shell.refuses(fit + "cut.jpg", "cut.jpg: the JPEG is truncated");
  shell.refuses(fit + "cut.png", "cut.png: the PNG is truncated");
  shell.refuses(fit + "text.png", "text.png: this is not a PNG or a JPEG");
  shell.refuses(fit + "empty.png", "empty.png: the file is empty");
  shell.refuses(fit + "blank.png --report how.png", "blank.png: the picture is blank");
  shell.refuses(fit + "in.png --maps 1", "--maps");
  shell.refuses(fit + "in.png --effort 0", "--effort");
  shell.refuses(fit + "in.png --report how.html", "a report can only be a PNG");
  shell.refuses(fit + "in.png --report in.png", "the output is also the input");
  shell.refuses("ifsrender fit in.png -o out.png", "-o names the preset");
  shell.refuses("ifsrender fit in.png --json", "--json needs -o FILE");
  shell.refuses("ifsrender in.jpg", "to find its maps, use `ifsrender fit`");
}

}  // namespace
}  // namespace ifsrender::testing
