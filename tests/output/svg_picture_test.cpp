// SVG, as another program draws it.
#include <cmath>
#include <string>
#include <utility>
#include <vector>
#include "base/format.hpp"
#include "codec/png.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

// The mean difference of 4 by 4 blocks, in 8-bit levels, over those that either picture inks.
double blurred_difference(const Image& one, const Image& other) {
  double sum = 0;
  double inked = 0;
  for (int top = 0; top + 4 <= one.size().height; top += 4) {
    for (int left = 0; left + 4 <= one.size().width; left += 4) {
      double difference = 0;
      bool has_ink = false;
      for (int i = 0; i < 16; ++i) {
        const Pixel p = one.get(left + i % 4, top + i / 4);
        const Pixel q = other.get(left + i % 4, top + i / 4);
        difference += (p[0] + p[1] + p[2] - q[0] - q[1] - q[2]) / (3 * 16 * 257.0);
        has_ink = has_ink || p != one.get(0, 0) || q != one.get(0, 0);
      }
      sum += std::abs(difference);
      inked += has_ink ? 1 : 0;
    }
  }
  return sum / inked;
}

TEST_CASE("rsvg-convert draws each kind of SVG like the PNG") {
  const Shell shell;
  for (const auto& [command, element] : std::vector<std::pair<std::string, std::string>>{
           {"carpet --stage 2 --color-by map", "<polygon"},
           {"koch --stage 3 --background white", "<line"},
           {"tree --quality fine", "<circle"},
           {"sierpinski -n 200 --method orbit --dot 6 --quality fine", "<circle"},
           {"fern -n 1e5 --title '<b> & co' --annotate axes,legend,maps", "&lt;b&gt; &amp; co"},
           {"pythagoras --sweep stage=0:3 --sheet --title Four", "stage = 3"}}) {
    INFO(command);
    shell.ok(
        format_text("ifsrender {0} -s 300 -o a.png && ifsrender {0} -s 300 -o a.svg && "
                    "rsvg-convert a.svg -o b.png",
                    command));
    CHECK_CONTAINS(shell.read("a.svg"), element);
    const Image ours = read_png(shell.read("a.png")).image;
    const Image theirs = read_png(shell.read("b.png")).image;
    REQUIRE(ours.size() == theirs.size());
    CHECK(blurred_difference(ours, theirs) < 11);
  }
}

TEST_CASE("an SVG has an element for each shape, up to a limit") {
  const Shell shell;
  shell.refuses("ifsrender carpet --stage 9 -o a.svg",
                "134217728 shapes are past the limit of 300000 for an SVG; write a PNG");
  shell.refuses("ifsrender carpet --sweep stage=1,9 --sheet -o a.svg", "134217728 shapes");
  CHECK(shell.ok("ifsrender sierpinski --stage 4 -s 8x6cm -o a.svg && grep -c '<polygon' a.svg") ==
        "81\n");
  CHECK_CONTAINS(shell.read("a.svg"), "width=\"3.15in\"");
}

TEST_CASE("a picture for print holds its resolution, and the terminal gets a preview") {
  const Shell shell;
  CHECK_CONTAINS(shell.run("ifsrender fern -s 1x1in --dpi 150 -n 1e5 --show").err, "▀");
  CHECK_CONTAINS(shell.ok("pngcheck -v fern.png"), "(150 dpi)");
  CHECK_CONTAINS(shell.run("ifsrender tree-natural -s 600 -n 1e5").err, "-n auto");
  CHECK_CONTAINS(shell.run("ifsrender fern --zoom 100 -s 200 -n 1e5").err, "--center fixed:N");
}

}  // namespace

}  // namespace ifsrender::testing
