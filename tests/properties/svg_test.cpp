// An SVG, drawn by librsvg, matches its PNG.
#include "codec/png.hpp"
#include "properties/cases.hpp"
#include "support/pictures.hpp"

namespace ifsrender::testing {
namespace {

std::string svg_trial(Dice& dice) {
  std::string flags = dice.any({"sierpinski", "carpet", "vicsek", "pentagon", "koch", "dragon",
                                "pythagoras", "tree", "fern"});
  if (flags == "tree") {
    flags += format_text(" --quality fine --set tree.depth={}", dice.whole(1, 6));
  } else if (flags == "fern") {
    flags += dice.any({" -n 1e5", " -n 60 --dot 5 --quality fine"});
  } else {
    const bool is_nested = is_listed(flags, "sierpinski carpet vicsek");
    flags += dice.one_in(5) ? " --sheet --sweep stage=0:2"
                            : format_text(" --stage {}", dice.whole(0, 3));
    if (is_nested && dice.one_in(3)) flags += " --set keep=true";
    if (dice.one_in(3))
      flags += " --center fixed:0 --zoom " + dice.any({"3", "1000", "1e7", "1e12"});
  }
  const auto maybe = [&](int odds, const std::string& flag) {
    if (dice.one_in(odds)) flags += " " + flag;
  };
  maybe(3, "--color-by " + dice.any({"map", "blend", "density"}));
  maybe(4, "--palette " + dice.any({"viridis", "ember"}));
  maybe(2, "--background " + dice.any({"white", "transparent"}));
  maybe(4, dice.fill("--rotate #", 0, 360));
  maybe(6, "--annotate axes --title T");
  return flags + " -s " + dice.any({"200", "240x160"});
}

TEST_CASE(
    "property: librsvg draws an SVG like its PNG, across zooms, stages, sheets and backgrounds") {
  const Shell shell;
  for_each_case(60, [&](Dice& dice, int) {
    const std::string command = "ifsrender -q " + svg_trial(dice);
    INFO(command);
    shell.ok(format_text("{0} -o a.png && {0} -o a.svg && rsvg-convert a.svg -o b.png", command));
    const Image ours = read_png(shell.read("a.png")).image;
    const Image theirs = read_png(shell.read("b.png")).image;
    REQUIRE(ours.size() == theirs.size());
    // librsvg does not blend in linear light, which alone makes one thin line differ by 15.
    CHECK(blurred_difference(ours, theirs) < 17);
  });
}

}  // namespace
}  // namespace ifsrender::testing
