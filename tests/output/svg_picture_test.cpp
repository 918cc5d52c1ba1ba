// SVG, as another program draws it.
#include <cmath>
#include <string>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "codec/png.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

// Draws the same job as a PNG and as an SVG, and compares the PNG with librsvg's picture.
double svg_against_png(const Shell& shell, const std::string& job) {
  shell.ok(format_text(
      "ifsrender {0} -o a.png && ifsrender {0} -o a.svg && rsvg-convert a.svg -o b.png", job));
  const Image ours = read_png(shell.read("a.png")).image;
  const Image theirs = read_png(shell.read("b.png")).image;
  REQUIRE(ours.size() == theirs.size());
  return blurred_difference(ours, theirs);
}

int count_in(const Shell& shell, const std::string& pattern) {
  return std::stoi(shell.run("grep -oE '" + pattern + "' a.svg | wc -l").out);
}

TEST_CASE("rsvg-convert draws each kind of SVG like the PNG") {
  const Shell shell;
  for (const auto& [command, element] : std::vector<std::pair<std::string, std::string>>{
           {"carpet --stage 2 --color-by map", "<path"},
           {"koch --stage 3 --background white", "fill=\"none\""},
           {"tree --quality fine", " 0 1,1 "},
           {"sierpinski -n 200 --method orbit --dot 6 --quality fine", "<circle"},
           {"fern -n 1e5 --title '<b> & co' --annotate axes,legend,maps", "&lt;b&gt; &amp; co"},
           {"pythagoras --sweep stage=0:3 --sheet --title Four", "stage = 3"}}) {
    INFO(command);
    CHECK(svg_against_png(shell, command + " -s 300") < 11);
    CHECK_CONTAINS(shell.read("a.svg"), element);
  }
}

TEST_CASE("an SVG has a closed outline for each shape, up to a limit") {
  const Shell shell;
  shell.refuses("ifsrender carpet --stage 9 -o a.svg",
                "134217728 shapes are past the limit of 300000 for an SVG; write a PNG");
  shell.refuses("ifsrender carpet --sweep stage=1,9 --sheet -o a.svg", "134217728 shapes");
  CHECK(
      shell.ok(
          "ifsrender sierpinski --stage 4 -s 8x6cm -o a.svg && grep -oE '[0-9]z' a.svg | wc -l") ==
      "81\n");
  CHECK_CONTAINS(shell.read("a.svg"), "width=\"3.15in\"");
}

TEST_CASE("kept stages, deep zooms and dots on a transparent background match the PNG") {
  const Shell shell;
  for (const char* job : {"sierpinski --stage 4 --set keep=true --color-by map",
                          "sierpinski --stage 2 --zoom 1000 --center fixed:0",
                          "sierpinski --stage 2 --zoom 1e12 --center fixed:0",
                          "koch --stage 2 --zoom 1e9 --center fixed:0"}) {
    INFO(job);
    CHECK(svg_against_png(shell, job + std::string(" -s 300")) < 8);
  }
  CHECK(svg_against_png(shell, "fern -n 20000 --background transparent --palette viridis -s 300") <
        8);
}

TEST_CASE("the plot is clipped by a clipPath, because Inkscape does not clip a nested svg") {
  const Shell shell;
  shell.ok(
      "ifsrender carpet --sweep stage=1:2 --sheet --zoom 3 --annotate axes --title T -o a.svg");
  CHECK(count_in(shell, "<svg") == 1);
  CHECK(count_in(shell, "<g clip-path=.url.#plot[01]") == 2);
  CHECK(shell.ok("grep -o 'clipPath id=[^>]*' a.svg | sort -u | wc -l") == "2\n");
}

TEST_CASE("shapes of one colour are one path, with no seams between them") {
  const Shell shell;
  shell.ok(
      "ifsrender carpet --stage 3 -s 6x6cm --background white --color black -o a.svg && "
      "rsvg-convert -w 567 a.svg -o a.png");
  CHECK(count_in(shell, "<path") == 1);
  // The carpet's top row of squares has no holes.
  const Image picture = read_png(shell.read("a.png")).image;
  int brightest = 0;
  for (int x = 30; x < 537; ++x) brightest = std::max(brightest, picture.get(x, 30)[0] / 257);
  CHECK(brightest <= 2);
}

TEST_CASE("segments that meet are joined into one line") {
  const Shell shell;
  shell.ok("ifsrender dragon --stage 12 --color black -o a.svg");
  CHECK(count_in(shell, "M[0-9]") == 1);
  CHECK(count_in(shell, "[M ][0-9.]+,[0-9.]+") == 4097);
}

TEST_CASE("the corners in one file are limited") {
  const Shell shell;
  shell.refuses("ifsrender fern --stage 9 -s 200 -o a.svg", "corners");
  shell.refuses("ifsrender fern --stage 8 --sweep seed=1:9 --sheet -o a.svg", "corners");
}

TEST_CASE("a large bitmap is cut into strips that an XML parser accepts") {
  const Shell shell;
  CHECK(svg_against_png(shell,
                        "square --set polygon.ratio=0.5 --color-by blend --method orbit -s 2400 -n "
                        "9e6 --depth 16") < 1);
  REQUIRE(std::stol(shell.ok("wc -c < a.svg")) > 11'000'000);
  CHECK(count_in(shell, "<image") > 1);
  shell.ok("xmllint --noout a.svg");
}

TEST_CASE("a thin pen gives no negative stroke, and axes have no Unicode minus sign") {
  const Shell shell;
  shell.ok("ifsrender carpet --stage 1 --dot 0.5 --view=-1,2,-1,2 --annotate axes -o a.svg");
  CHECK(count_in(shell, "stroke-width=.-") == 0);
  CHECK(count_in(shell, "−") == 0);
  CHECK(count_in(shell, ">-1") == 2);
}

TEST_CASE("an empty SVG gets the PNG's warning") {
  for (const std::string job : {"carpet --stage 2", "fern -n 100"})
    CHECK_CONTAINS(Shell().run("ifsrender " + job + " --view 50,51,50,51 -o a.svg").err,
                   "the picture is empty");
}

TEST_CASE("a picture for print holds its resolution, and the terminal gets a preview") {
  const Shell shell;
  CHECK_CONTAINS(
      shell.run("NO_COLOR= TERM=xterm ifsrender fern -s 1x1in --dpi 150 -n 1e5 --show").err, "▀");
  CHECK_CONTAINS(shell.ok("pngcheck -v fern.png"), "(150 dpi)");
  CHECK_CONTAINS(shell.run("ifsrender tree-natural -s 600 -n 1e5").err, "-n auto");
  CHECK_CONTAINS(shell.run("ifsrender fern --zoom 100 -s 200 -n 1e5").err, "--center fixed:N");
}

}  // namespace

}  // namespace ifsrender::testing
