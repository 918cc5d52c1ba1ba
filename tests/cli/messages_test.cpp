// The command line's smaller conveniences, and what it shows on a terminal.
#include "support/catch.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("the preview suits the terminal") {
  const Shell shell;
  const auto preview = [&](const std::string& variables) {
    return shell
        .run("env -u COLORTERM -u NO_COLOR TERM=xterm " + variables +
             " ifsrender fern -n 1e4 --show")
        .err;
  };
  CHECK_CONTAINS(preview(""), "38;5;");
  CHECK_CONTAINS(preview("COLORTERM=truecolor"), "38;2;");
  for (const char* plain : {"NO_COLOR=1", "TERM=dumb"}) {
    CHECK(preview(plain).find('\x1b') == std::string::npos);
    CHECK_CONTAINS(preview(plain), "*");
  }
}

TEST_CASE("the progress line suits the terminal", "[linux]") {
  const Shell shell;
  // script gives the program a terminal. Progress starts after a second.
  const std::string slow =
      " script -qc 'timeout 1.6 ifsrender fern --method orbit -n 1e12' /dev/null; true";
  CHECK(shell.ok("TERM=dumb" + slow).empty());
  CHECK(shell.ok("NO_COLOR=1 TERM=xterm" + slow).find('\x1b') == std::string::npos);
}

TEST_CASE("info prints rounding noise in a fixed point as zero") {
  CHECK(Shell().ok("ifsrender info levy").find("e-16") == std::string::npos);
}

TEST_CASE("show and points take -o") {
  const Shell shell;
  shell.ok("ifsrender show fern -o a.json && ifsrender show fern | cmp - a.json");
  shell.ok("ifsrender points fern -n 9 -o a.csv && ifsrender points fern -n 9 -o - | cmp - a.csv");
  shell.refuses("ifsrender show a.json -o a.json", "also the input");
  shell.ok("ifsrender show - -o a.json < a.json");
  shell.refuses("ifsrender show fern --format latex", "always writes JSON");
}

TEST_CASE("flags may come before the command") {
  const Shell shell;
  shell.ok("ifsrender -q -s 16 check fern --golden golden --update");
  CHECK(shell.files() == std::vector<std::string>{"golden/fern.png"});
  shell.ok("ifsrender show koch > list && ifsrender -s 16 --title check list && test -f list.png");
}

TEST_CASE("the window of a rotated picture can be given back with --hold") {
  const Shell shell;
  const std::string draw = "ifsrender fern --rotate 30 -s 90x70 -n 1e5 --tone binary ";
  shell.ok("window=$(" + draw + "--zoom 1.5 --json -o a.png | grep -oP 'window...\\K[^]]*'); " +
           draw + "--hold=$window -o b.png");
  shell.ok("ifsrender compare a.png b.png --max-different 1%");
}

TEST_CASE("the flag --max-different lets a number or a percentage of the pixels differ") {
  const Shell shell;
  const std::string draw = "fern -s 100 --method orbit --tone binary --view=-3,3,0,10 ";
  // Each further step of the orbit inks one more pixel.
  shell.ok("ifsrender " + draw + "-n 3 -o fern.png && ifsrender " + draw + "-n 10 -o more.png");
  for (const std::string& command :
       {std::string("compare fern.png more.png"), "check " + draw + "-n 10 --golden ."}) {
    const auto status = [&](const char* allowed) {
      return shell.run("ifsrender " + command + " --max-different " + allowed).status;
    };
    CHECK(status("7") == 0);
    CHECK(status("6") == 1);
    CHECK(status("0.07%") == 0);
    CHECK(status("0.069%") == 1);
    for (const char* bad : {"-1", "1.5", "101%", "%"}) CHECK(status(bad) == 2);
  }
}

TEST_CASE("a sheet's subtitle goes under each picture if it differs between them") {
  const Shell shell;
  shell.ok("ifsrender koch --sweep stage=1,2,1 --subtitle 'p = {value}' --sheet -o a.svg");
  CHECK(shell.ok("grep -o '>p = .' a.svg") == ">p = 1\n>p = 2\n>p = 1\n");
}

TEST_CASE("of two different datasets that start together in one folder, one is refused") {
  const Shell shell;
  // Finding these classes takes long enough for both to see an empty folder first.
  const std::string dataset =
      "ifsrender dataset --style fractaldb --classes 60 --per-class 1 -s 16 -o d --seed ";
  const std::string winner =
      shell.ok("for s in 1 2; do { " + dataset + "$s && echo -n $s; } & done; wait");
  REQUIRE(winner.size() == 1);
  shell.ok("mv d both && " + dataset + winner + " && diff -r d both");
}

TEST_CASE("a flame with broken XML does not hide the others in its file") {
  const Shell shell;
  const std::string xforms =
      R"(<xform weight="1" linear="1" coefs=".5 0 0 .5 0 0"/><xform weight="1" linear="1" coefs=".5 0 0 .5 1 1"/>)";
  shell.write(
      "a.flame",
      "<flames>\n<flame name=\"one\">" + xforms +
          "</flame>\n<flame name=\"two\">\n<xform weight=1 </flame>\n<flame name=\"three\">" +
          xforms + "</flame></flames>");
  const Outcome outcome = shell.run("ifsrender a.flame --all -s 16");
  CHECK(outcome.status == 2);
  CHECK_CONTAINS(outcome.err, "a.flame:4: not valid XML");
  CHECK(shell.files() == std::vector<std::string>{"a.flame", "one.png", "three.png"});
}

}  // namespace
}  // namespace ifsrender::testing
