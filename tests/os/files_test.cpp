#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

using Files = std::vector<std::string>;

TEST_CASE("devices and pipes and links are written through") {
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

TEST_CASE("a failed or killed write leaves the old file and no half picture") {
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

TEST_CASE("the portable fallbacks write the same files and leave no draft") {
  const Shell shell;
  const std::string draw = "ifsrender pentagon -s 1200 -n 1e6 -o ";
  shell.ok(draw + "linux.png && IFSRENDER_PORTABLE=1 " + draw + "portable.png");
  CHECK((shell.read("linux.png") == shell.read("portable.png")));
  shell.refuses("ulimit -f 8; IFSRENDER_PORTABLE=1 " + draw + "large.png", "too large");
  // Only the fallback gives its draft a name, which a kill then leaves.
  shell.run("IFSRENDER_PORTABLE=1 timeout -s KILL 0.5 ifsrender fern -s 60000 -n 1e11");
  CHECK_HOLDS(shell.files().front(), ".ifsrender-");
}
