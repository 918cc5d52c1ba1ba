// What the program does only on Windows. These tests are hidden, and scripts/test-windows runs them
// on Linux, with the Windows program under wine.
#include <string>
#include <vector>
#include "support/catch.hpp"
#include "support/ffmpeg.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

using Names = std::vector<std::string>;

const std::string tiny_picture = " -s 24 -n 1e3 ";

// A command that waits for the condition. Wine takes very different times to start.
std::string wait_until(const std::string& condition) {
  return "for _ in {1..400}; do " + condition + " && break; sleep 0.05; done; ";
}

// Runs the command on a terminal, which wine presents to the program as a console. The keys are
// typed once the program has said which key ends a paste.
std::string on_console(const Shell& shell, const std::string& command,
                       const std::string& keys = "") {
  shell.write("../command", command + "; touch ../ended");
  const std::string typing =
      keys.empty() ? ""
                   : wait_until("grep -qs Ctrl ../shown") + "sleep 0.3; printf '" + keys + "'; ";
  return shell
      .run("rm -f ../ended ../shown; { " + typing + wait_until("[[ -e ../ended ]]") +
           "} | TERM=xterm script -qfc 'bash ../command' /dev/null | tee ../shown")
      .out;
}

TEST_CASE("on Windows, names and titles may be in any script", "[.wine]") {
  const Shell shell;
  const std::string draw = "ifsrender 蕨/папоротник🌿.json -s 200 -n 1e4 --title 'Ωμέγα Ж' -o ";
  shell.ok("mkdir 蕨 && ifsrender show fern -o 蕨/папоротник🌿.json");
  shell.ok(draw + "ő/");
  CHECK(shell.files() == Names{"ő/папоротник🌿.png", "蕨/папоротник🌿.json"});
  shell.ok("'" PROGRAM_DIR "'/" + draw + "- | cmp - ő/*.png");
  shell.ok(draw + "ő/видео.mp4 --sweep seed=1,2 && ffprobe -v error ő/видео.mp4");
  shell.refuses("ifsrender 蕨/нет.json", "蕨/нет.json: cannot read: No such file");
}

TEST_CASE("on Windows, a backslash separates folders", "[.wine]") {
  const Shell shell;
  shell.ok(R"(mkdir in && ifsrender show koch -o 'in\a.json')");
  CHECK_CONTAINS(shell.ok(R"(ifsrender 'in\a.json' --json -o 'out\')" + tiny_picture),
                 R"("file":"out\\a.png")");
  shell.ok(R"(ifsrender 'in\' -o 'by\{dir}\{name}.png')" + tiny_picture);
  CHECK(shell.files() == Names{"by/in/a.png", "in/a.json", "out/a.png"});
  shell.refuses(R"(ifsrender 'in\fern.json')", "No such file");
  shell.ok(R"(ifsrender check in --golden '.\out' --strict)" + tiny_picture);
}

TEST_CASE("on Windows, the program expands wildcards in its inputs and nowhere else", "[.wine]") {
  const Shell shell;
  shell.ok("mkdir p q && ifsrender show koch | tee p/b.json p/A.JSON p/.c.json p/d.jsonl q/é.json");
  const auto names = [&](const std::string& pattern) {
    return shell.ok("ifsrender " + pattern + tiny_picture +
                    R"(--json -o NUL | grep -oP '"name":"\K[^"]*' | paste -s)");
  };
  CHECK(names(R"('p\*.json')") == "A\tb\n");
  CHECK(names("'*/?.json'") == "A\tb\t\\u00e9\n");
  CHECK(names("'q*/'") == "\\u00e9\n");
  CHECK_CONTAINS(shell.ok("ifsrender show fern --title '*'"), R"("title": "*")");
  shell.refuses("ifsrender 'p/*.ifs'", "p/*.ifs: cannot read: No such file");
}

TEST_CASE("on Windows, names that differ only in case are one file", "[.wine]") {
  const Shell shell;
  shell.ok("mkdir p q && ifsrender show koch | tee p/É.json q/é.json && ifsrender fern -s 16");
  shell.refuses("ifsrender p q", "same output");
  shell.refuses("ifsrender p q -o new/", "same output");
  shell.refuses("ifsrender fern.png -o FERN.PNG", "also an input");
}

TEST_CASE("on Windows, a name that would lose the picture is refused", "[.wine]") {
  const Shell shell;
  shell.refuses("ifsrender fern -o nul.png", "reserves this name for a device");
  shell.refuses("ifsrender fern -o 12:30.png", "does not allow");
  shell.refuses("ifsrender fern -o 'a|b.png'", "does not allow");
  shell.ok("ifsrender fern -o NUL" + tiny_picture);
  CHECK(shell.files().empty());
}

TEST_CASE("on Windows, bytes pass unchanged through stdin and stdout", "[.wine]") {
  const Shell shell;
  shell.ok("ifsrender fern -s 300 && ifsrender - -o - < fern.png | cmp - fern.png");
  shell.ok("cat fern.png | ifsrender - -o - > again.png && cmp again.png fern.png");
  CHECK(shell.ok("ifsrender points fern -n 9").find('\r') == std::string::npos);
}

TEST_CASE("on Windows, a file is replaced whole or not at all", "[.wine]") {
  const Shell shell;
  shell.write("old.png", "precious");
  // The second name shows that the file is replaced, and not written over.
  shell.ok("ln old.png link && ifsrender fern -o old.png" + tiny_picture);
  CHECK(shell.read("link") == "precious");
  shell.ok("pngcheck old.png && mv link old.png");
  for (const std::string signal : {"INT", "KILL"}) {
    const std::string is_writing = "ls -A | grep .ifsrender-";
    const Outcome outcome =
        shell.run("(" + wait_until(is_writing) + "sleep 0.2; kill -" + signal +
                  " $$) & exec ifsrender fern -n 1e12 --method orbit -o old.png");
    shell.run(wait_until("! " + is_writing));
    CHECK_CONTAINS(outcome.out, ".ifsrender-");
    CHECK(shell.read("old.png") == "precious");
    CHECK(shell.files() == Names{"old.png"});
  }
}

TEST_CASE("on Windows, Ctrl-C ends ffmpeg and deletes the unfinished video", "[.wine]") {
  const Shell shell;
  mock_ffmpeg(shell, lists_encoders + "echo half > \"${!#}\"; kill -INT $(<../pid); exec sleep 3");
  const Outcome outcome =
      shell.run("echo $$ > ../pid; PATH=bin:$PATH exec ifsrender fern --sweep seed=1,2 -o a.mp4" +
                tiny_picture);
  // These are the low bits of STATUS_CONTROL_C_EXIT.
  CHECK(outcome.status == 0x3a);
  CHECK(outcome.err.empty());
  CHECK(shell.files() == Names{"bin/ffmpeg"});
  CHECK(shell.run("sleep 1; pgrep -x ffmpeg.exe -r R,S").status == 1);
}

TEST_CASE("on Windows, a console shows progress and any character, and takes a paste", "[.wine]") {
  const Shell shell;
  CHECK_CONTAINS(on_console(shell, "timeout --foreground 5 ifsrender fern --method orbit -n 1e12"),
                 "samples/s");
  CHECK_CONTAINS(on_console(shell, "ifsrender ./Жő.json"), "Жő.json");
  CHECK_CONTAINS(on_console(shell, "ifsrender fern -o -"), "terminal");
  // Wine's console swallows Ctrl-Z, but Ctrl-D ends the paste too.
  CHECK_CONTAINS(on_console(shell, "timeout --foreground 20 ifsrender show - -o pasted.json",
                            R"({"name": "Ж", "polygon": {"sides": 3}}\r\x04\r)"),
                 "Ctrl-Z");
  CHECK_CONTAINS(shell.read("pasted.json"), "Ж");
}

}  // namespace
}  // namespace ifsrender::testing
