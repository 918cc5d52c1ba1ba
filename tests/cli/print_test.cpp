// Pictures for paper, plotters and sheets.
#include <string>
#include "codec/png.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("an outlined SVG has only strokes, of the width that was asked for") {
  const Shell shell;
  shell.ok("ifsrender carpet --stage 1 --outline --dot 2pt -s 2x2in --dpi 144 -o a.svg");
  const std::string svg = shell.read("a.svg");
  CHECK_CONTAINS(svg, R"(fill="none")");
  CHECK_CONTAINS(svg, R"(stroke-width="4")");
  CHECK_THAT(svg, !containing(R"(fill="#)"));
}

TEST_CASE("a large picture of thin lines says which dot to give") {
  const Shell shell;
  const std::string large = "ifsrender koch -s 2500 -n 1e5 ";
  CHECK_CONTAINS(shell.run(large).err, "--dot 0.1%");
  CHECK(shell.run(large + "--dot 2").err.empty());
  CHECK(shell.run("ifsrender koch -s 500 -n 1e5").err.empty());
}

TEST_CASE("a sheet has the columns that were asked for") {
  const Shell shell;
  const auto size_with = [&](const std::string& columns) {
    shell.ok("ifsrender koch --sweep stage=0:5 --sheet -s 100 -o a.png --sheet-columns " + columns);
    return read_png(shell.read("a.png")).image.size();
  };
  CHECK(size_with("6").width / 100 == 6);
  CHECK(size_with("6").height / 100 == 1);
  CHECK(size_with("2").width / 100 == 2);
  CHECK(size_with("9") == size_with("6"));
  shell.refuses("ifsrender koch --sheet-columns 2", "needs --sheet");
}

}  // namespace
}  // namespace ifsrender::testing
