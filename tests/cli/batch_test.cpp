#include <algorithm>

#include "cli/sweep.hpp"
#include "codec/png.hpp"
#include "image/difference.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"
#include "support/systems.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;
using Files = std::vector<std::string>;

namespace {

const std::string small = " -s 24 -n 1e4 ";

}  // namespace

TEST_CASE("a sweep gives tidy values with both ends and every combination") {
  const cli::Sweep sweep(Files{"a=-0.3:0.6:10", "b=[1,2],x"});
  REQUIRE(sweep.size() == 20);
  CHECK(sweep.at(0)[0].value == "-0.3");
  CHECK(sweep.at(6)[0].value == "0");
  CHECK(sweep.at(12)[0].value == "0.3");
  CHECK(sweep.at(19)[0].value == "0.6");
  CHECK(sweep.at(18)[1].value == "[1,2]");
  CHECK_HOLDS(refusal([] { cli::Sweep(Files{"a=0:1:1e12"}); }), "limit");
}

TEST_CASE("placeholders name each job and a job draws what it would alone") {
  const Shell shell;
  shell.ok(
      "echo koch | ifsrender fern --from-file - --sweep seed=5:10:6 -o "
      "'{index}-{name}-{value}.png'" +
      small);
  CHECK(shell.files().size() == 12);
  CHECK(shell.files().front() == "00-fern-5.png");
  shell.ok("ifsrender koch --seed 10 -o -" + small + "| cmp - 11-koch-10.png");
}

TEST_CASE("shards from any launcher together make the files of one process") {
  const Shell shell;
  const std::string run = " ifsrender sierpinski --sweep polygon.ratio=0.1:0.9:7" + small;
  shell.ok("mkdir one &&" + run + "-o 'one/{index}.png'");
  for (const auto& [environment, shard] : std::vector<std::pair<std::string, std::string>>{
           {"", "$i/3"},
           {"OMPI_COMM_WORLD_RANK=$i OMPI_COMM_WORLD_SIZE=3 SLURM_PROCID=0 SLURM_NTASKS=9", "auto"},
           {"PMI_RANK=$i PMI_SIZE=3", "auto"},
           {"SLURM_PROCID=$i SLURM_NTASKS=3", "auto"},
           {"SLURM_ARRAY_TASK_ID=$((1+2*i)) SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_STEP=2 "
            "SLURM_ARRAY_TASK_COUNT=3 SLURM_PROCID=0 SLURM_NTASKS=1",
            "auto"}}) {
    std::string loop = "rm -rf many; mkdir many; for i in 0 1 2; do ";
    loop.append(environment)
        .append(run)
        .append("--json -o 'many/{index}.png' --shard ")
        .append(shard);
    CHECK(std::ranges::count(shell.ok(loop + "; done; diff -r one many"), '\n') == 7);
  }
  shell.refuses("env -i \"$(command -v ifsrender)\" fern --shard auto", "no rank");
  shell.refuses("ifsrender fern --shard 3/3", "numbered from 0");
}

TEST_CASE("one bad input is reported and the others are still drawn") {
  const Shell shell;
  shell.write("bad.json", "{");
  const Outcome outcome = shell.run("ifsrender fern bad.json nowhere koch --json" + small);
  CHECK(outcome.status == 2);
  CHECK(shell.files() == Files{"bad.json", "fern.png", "koch.png"});
  CHECK(std::ranges::count(outcome.err, '\n') == 2);
  CHECK(std::ranges::count(outcome.out, '\n') == 4);
  CHECK_HOLDS(outcome.out, R"("error":"bad.json:1:)");
}

TEST_CASE("two jobs with one output are refused before any work") {
  const Shell shell;
  shell.refuses("ifsrender fern koch -o x.png", "same output");
  shell.refuses("ifsrender koch fern fern", "same output");
  shell.refuses("ifsrender fern --sweep seed=1,2 --shard 0/2", "same output");
  shell.refuses("ifsrender fern koch -o -", "same output");
  shell.refuses("ifsrender fern --sweep seed=1,2 -o '{value}/x.png'", "cannot write");
}

TEST_CASE("a resumed run draws only what is missing") {
  const Shell shell;
  shell.write("fern.png", "kept");
  CHECK_HOLDS(shell.ok("ifsrender fern koch --skip-existing --json" + small), R"("skipped":true)");
  CHECK(shell.read("fern.png") == "kept");
  CHECK(shell.files() == Files{"fern.png", "koch.png"});
}

TEST_CASE("a file of several entries gives the first or the named one or all") {
  const Shell shell;
  CHECK_HOLDS(shell.run("ifsrender $data/fern.ifs" + small).err, "2 entries");
  CHECK(shell.files() == Files{"fern.png"});
  shell.ok("ifsrender - --all < $data/rules.flame" + small +
           "&& ifsrender $data/fern.ifs --entry DUST" + small);
  CHECK(shell.files() == Files{"dust.png", "fern.png", "mirrored.png", "rules.png"});
  shell.refuses("ifsrender $data/fern.ifs --entry dusty", "did you mean \"dust\"");
  CHECK(shell.ok("ifsrender list $data/fern.ifs") == "fern\t4 maps\ndust\t2 maps\n");
}

TEST_CASE("a sheet holds each picture with a caption under it") {
  const Shell shell;
  shell.ok("ifsrender fern koch --sheet -s 64 -n 1e4");
  const Image sheet = read_png(shell.read("sheet.png")).image;
  const Image koch = image_of("koch", "size=64 samples=1e4");
  int caption_pixels = 0;
  for (int x = 0; x < 64; ++x) {
    for (int y = 0; y < 64; ++y) REQUIRE(sheet.get(68 + x, 2 + y) == koch.get(x, y));
    for (int y = 66; y < 82; ++y) caption_pixels += sheet.get(68 + x, y) != sheet.get(0, 0) ? 1 : 0;
  }
  CHECK(caption_pixels > 30);
}

TEST_CASE("check fails on a missing golden and names the option that changed") {
  const Shell shell;
  const std::string check = "ifsrender check fern koch --golden g" + small;
  CHECK(shell.run(check).status == 1);
  CHECK(shell.files().empty());
  shell.ok(check + "--update && " + check);
  const Outcome changed = shell.run(check + "--seed 3");
  CHECK(changed.status == 1);
  CHECK_HOLDS(changed.err, "seed was 0 and is 3");
  CHECK_HOLDS(shell.run(check + "-s 20").err, "sizes differ");
  CHECK(shell.run(check + "nowhere").status == 2);
  shell.ok(check + "--sheet --update && " + check + "--sheet");
  shell.ok("ifsrender compare g/fern.png g/fern.png");
  CHECK(shell.run("ifsrender compare g/fern.png g/koch.png --diff d.png").status == 1);
  CHECK(read_png(shell.read("d.png")).image.size() == Size{72, 24});
  shell.refuses("ifsrender compare g/fern.png nowhere.png", "nowhere.png");
}
