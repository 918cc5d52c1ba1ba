// What the program says beside a picture.
#include <algorithm>
#include <regex>
#include "base/format.hpp"
#include "codec/png.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

std::string messages_of(const std::string& arguments) {
  const Outcome outcome = Shell().run("ifsrender " + arguments);
  REQUIRE(outcome.status == 0);
  return outcome.err;
}

TEST_CASE("an option that has no effect says so, once") {
  for (const auto& [arguments, notice] : std::vector<std::pair<std::string, std::string>>{
           {"carpet --stage 2 --gamma 2", "--gamma has no effect on a stage"},
           {"carpet --sweep stage=1:3 --tone linear", "--tone has no effect on a stage"},
           {"fern --stage 2 --set maps.1.opacity=0.5", "opacity has no effect on a stage"},
           {"fern --quality fine --supersample 2", "--supersample has no effect"},
           {"fern --quality fine --supersample 3", "--supersample has no effect"},
           {"fern --hold=-3,3,0,10 --margin 0.2", "--margin has no effect"},
           {"fern --sweep seed=1:3 --camera fixed --margin 0.2", "--margin has no effect"},
           {"dataset fern --per-class 1 -o d --set stage=2", "--stage has no effect on a dataset"},
           {"dataset fern --per-class 1 -o d --set rotate=9",
            "--rotate has no effect on a dataset"},
           {"dataset fern --per-class 1 -o d --set palette=ice", "--palette has no effect"},
           {"tree --annotate vertices", "--annotate vertices has no effect"},
           {"fern --title 'A {nmae}'", "--title keeps {nmae} as plain text"},
           {"fern -o a.svg", "embeds a bitmap"}}) {
    const std::string messages = messages_of(arguments + " -s 40 -n 5e4");
    CHECK_CONTAINS(messages, notice);
    CHECK(std::ranges::count(messages, '\n') == 1);
  }
}

TEST_CASE("what a recipe spells out gets no such notice") {
  CHECK(
      messages_of("carpet --stage 2 -s 40 -q --gamma 2 && ifsrender carpet.png -o a.npy").empty());
}

TEST_CASE("the ceiling of the automatic samples is announced before the wait") {
  // The program is stopped as soon as it has said something, long before the picture is done.
  const Shell shell;
  const std::string said = shell.ok(
      "ifsrender fern --quality fine --method orbit --zoom 100 --center fixed:2 -s 64 2>said & "
      "until [[ -s said ]]; do sleep 0.01; done; kill $!; wait; cat said");
  CHECK_CONTAINS(said, "reached its ceiling");
  CHECK_CONTAINS(said, "for a quicker picture, give -n");
  CHECK(std::ranges::count(shell.files(), "fern.png") == 0);
}

TEST_CASE("grain that the automatic samples leave is reported, with a number that removes it") {
  const Shell shell;
  shell.write("in.txt",
              "-0.4 0.3 0.3 0.6 -0.6 -0.5\n-0.6 -0.5 0.4 -0.7 0.1 -0.5\n-0.4 -0.1 0.6 0.2 -0.9 "
              "-0.4\n-0.6 0.7 0.6 0.6 0.6 0.4\n");
  const std::string draw = "ifsrender in.txt --quality fine -s 400 ";
  const auto grain_with = [&](const std::string& flags) {
    shell.ok(format_text("{0} --seed 1 -o 1.png && {0} --seed 2 -o 2.png", draw + flags));
    return difference_on_ink(read_png(shell.read("1.png")).image,
                             read_png(shell.read("2.png")).image);
  };
  REQUIRE(grain_with("") > 1.4);
  const std::string said = shell.run(draw).err;
  std::smatch advice;
  REQUIRE(std::regex_search(said, advice, std::regex("grain.*give (-n .*)")));
  CHECK(grain_with(advice[1]) < 1.2);
  CHECK(messages_of("fern --quality fine -s 400").empty());
}

TEST_CASE("files in a subfolder are not skipped in silence") {
  const Shell shell;
  shell.ok(
      "mkdir -p presets/more/deeper presets/empty && ifsrender show koch | tee presets/a.json > "
      "presets/more/deeper/b.json");
  const std::string check = "ifsrender check presets --golden golden -s 16 -n 1e4 ";
  shell.ok(check + "--update");
  const std::string said = shell.run(check + "--strict").err;
  CHECK_CONTAINS(said, "warning: presets/more:");
  CHECK(std::ranges::count(said, '\n') == 1);
}

}  // namespace
}  // namespace ifsrender::testing
