#include <unistd.h>
#include "base/format.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

using Files = std::vector<std::string>;

TEST_CASE("devices and pipes and links are written through", "[linux]") {
  const Shell shell;
  const std::string draw = "ifsrender fern -s 16 -o ";
  shell.ok(draw + "plain.png && " + draw + "/dev/null && test -c /dev/null");
  shell.ok("mkfifo pipe && { " + draw + "pipe & } && cmp pipe plain.png && test -p pipe");
  shell.ok("ln -s target.png link.png && " + draw +
           "link.png && test -L link.png && cmp target.png plain.png");
  shell.ok("chmod 600 target.png && " + draw +
           "link.png && test -L link.png && [ $(stat -c %a target.png) = 600 ]");
  shell.ok(draw + "x.JPeG && [ \"$(head -c 2 x.JPeG | od -An -tx1)\" = ' ff d8' ]");
  shell.refuses(draw + "/dev/full", "No space");
}

TEST_CASE("a failed or killed write leaves the old file and no half picture", "[linux]") {
  const Shell shell;
  shell.write("old.png", "precious");
  shell.refuses("ulimit -f 8; ifsrender fern -o old.png", "too large");
  for (const std::string signal : {"INT", "KILL"}) {
    CHECK(shell.run("timeout -s " + signal + " 0.3 ifsrender fern -s 60000 -o old.png").status >=
          124);
  }
  CHECK(shell.read("old.png") == "precious");
  CHECK(shell.files() == Files{"old.png"});
}

TEST_CASE("an output that is an input is refused by any path") {
  const Shell shell;
  shell.ok("ifsrender fern -s 16 && ln -s fern.png link.png");
  for (const std::string output : {"", " -o ./fern.png", " -o link.png"}) {
    shell.refuses("ifsrender fern.png" + output, "also an input");
  }
}

TEST_CASE("the portable fallbacks write the same files and leave no draft", "[linux]") {
  const Shell shell;
  const std::string draw = "ifsrender pentagon -s 1200 -n 1e6 -o ";
  shell.ok(draw + "linux.png && IFSRENDER_PORTABLE=1 " + draw + "portable.png");
  CHECK((shell.read("linux.png") == shell.read("portable.png")));
  shell.refuses("ulimit -f 8; IFSRENDER_PORTABLE=1 " + draw + "large.png", "too large");
  // Only the fallback gives its draft a name, which a kill then leaves.
  shell.run("IFSRENDER_PORTABLE=1 timeout -s KILL 0.5 ifsrender fern -s 60000 -n 1e11");
  CHECK_CONTAINS(shell.files().front(), ".ifsrender-");
}

TEST_CASE("a signal leaves no draft even where drafts have names", "[linux]") {
  for (const std::string signal : {"INT", "TERM", "HUP"}) {
    const Shell shell;
    const Outcome outcome =
        shell.run("(sleep 0.4; ls -A) & IFSRENDER_PORTABLE=1 timeout -s " + signal +
                  " 0.8 ifsrender fern koch -n 1e11 --method orbit -j 2");
    CHECK(outcome.status == 124);
    CHECK_CONTAINS(outcome.out, ".ifsrender-");
    CHECK(shell.files().empty());
  }
}

TEST_CASE("with stderr closed no notice gets into a picture") {
  const Shell shell;
  const std::string run =
      "ifsrender fern.json koch.json levy.json dragon.json tree.json -s 300 -n 1e6 -j 3 -o ";
  shell.ok("mkdir a b; " + run + "'a/{name}.png' 2>&-; " + run + "'b/{name}.png'; diff -r a b");
  shell.refuses("ifsrender list >&-", "stdout: cannot write");
}

TEST_CASE("an open descriptor is written where it stands", "[linux]") {
  const Shell shell;
  shell.ok("ifsrender fern -s 300 && echo first > log");
  shell.ok(
      "ifsrender fern -s 300 -o /dev/stdout >> log && ifsrender fern -s 300 -o /dev/fd/5 5>> log");
  CHECK((shell.read("log") == "first\n" + shell.read("fern.png") + shell.read("fern.png")));
}

TEST_CASE("a stdout that does not block is waited for") {
  const Shell shell;
  for (const std::string command : {"fern -o -", "points fern -n 1e4"}) {
    // dd sets the flag on the pipe, which the next command shares.
    shell.ok(
        format_text("{{ dd oflag=nonblock count=0 status=none; ifsrender {0}; }} | {{ sleep 0.3; "
                    "cat; }} | cmp - <(ifsrender {0})",
                    command));
  }
}

TEST_CASE("a replaced file keeps its owner and one that cannot be replaced is written in place",
          "[linux]") {
  if (geteuid() != 0) {
    WARN("skipped: only root can act as other users");
    return;
  }
  const Shell shell;
  shell.ok(
      "ifsrender fern -s 40 && cp \"$(command -v ifsrender)\" . && chmod 755 .. && chmod 1777 .");
  shell.ok("seq 9999 > x.png && chown 1234:4321 x.png && ifsrender koch -s 90 -o x.png");
  CHECK(shell.ok("stat -c %u:%g x.png") == "1234:4321\n");
  shell.ok(
      "chmod 666 x.png && setpriv --reuid 999 ./ifsrender fern -s 40 -o x.png && cmp x.png "
      "fern.png");
  if (shell.run("unshare -m true").status == 0) {
    shell.ok("unshare -m sh -c 'mount --bind x.png fern.png && ifsrender levy -o fern.png'");
    shell.ok("ifsrender levy -o - | cmp - x.png");
  }
  CHECK(shell.files() == Files{"fern.png", "ifsrender", "x.png"});
}
