#include <algorithm>
#include <string>
#include <utility>
#include <vector>
#include "codec/png.hpp"
#include "image/difference.hpp"
#include "run/sweep.hpp"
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
  Sweep sweep;
  sweep.add({"a", "-0.3:0.6:10"});
  sweep.add({"b", "[1,2],x"});
  REQUIRE(sweep.size() == 20);
  CHECK(sweep.at(0)[0].value == "-0.3");
  CHECK(sweep.at(6)[0].value == "0");
  CHECK(sweep.at(12)[0].value == "0.3");
  CHECK(sweep.at(19)[0].value == "0.6");
  CHECK(sweep.at(18)[1].value == "[1,2]");
  CHECK_CONTAINS(refusal([] { Sweep().add({"a", "0:1:1e12"}); }), "limit");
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

TEST_CASE("one bad input is reported and the others are still drawn") {
  const Shell shell;
  shell.write("bad.json", "{");
  const Outcome outcome = shell.run("ifsrender fern bad.json nowhere koch --json" + small);
  CHECK(outcome.status == 2);
  CHECK(shell.files() == Files{"bad.json", "fern.png", "koch.png"});
  CHECK(std::ranges::count(outcome.err, '\n') == 2);
  CHECK(std::ranges::count(outcome.out, '\n') == 4);
  CHECK_CONTAINS(outcome.out, R"("error":"bad.json:1:)");
}

TEST_CASE("two jobs with one output are refused before any work") {
  const Shell shell;
  shell.refuses("ifsrender fern koch -o x.png", "same output");
  shell.refuses("ifsrender koch fern fern", "same output");
  shell.refuses("ifsrender fern --sweep seed=1,2 --shard 0/2 -o x.png", "same output");
  shell.refuses("ifsrender fern koch -o -", "same output");
  shell.refuses("ifsrender fern --sweep seed=1,2 -o '/dev/null/{value}/x.png'", "cannot write");
}

TEST_CASE("a file of several entries gives the first or the named one or all") {
  const Shell shell;
  CHECK_CONTAINS(shell.run("ifsrender $data/fern.ifs" + small).err, "2 entries");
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

TEST_CASE("shards from any launcher together make the files of one process") {
  const Shell shell;
  const std::string run = " ifsrender sierpinski --sweep polygon.ratio=0.1:0.9:7" + small;
  shell.ok("mkdir one &&" + run + "-o 'one/{index}.png'");
  for (const auto& [environment, shard] : std::vector<std::pair<std::string, std::string>>{
           {"", "$i/3"},
           {"OMPI_COMM_WORLD_RANK=$i OMPI_COMM_WORLD_SIZE=3 SLURM_PROCID=0 SLURM_NTASKS=9", "auto"},
           {"PMI_RANK=$i PMI_SIZE=3", "auto"},
           {"SLURM_ARRAY_TASK_ID=$((2*i)) SLURM_ARRAY_TASK_MAX=4 SLURM_ARRAY_TASK_COUNT=3", "auto"},
           {"SLURM_ARRAY_TASK_ID=$((i*i)) SLURM_ARRAY_TASK_MAX=4 SLURM_ARRAY_TASK_COUNT=3", "auto"},
           {"SLURM_PROCID=$i SLURM_NTASKS=9 SLURM_STEP_NUM_TASKS=3", "auto"},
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

TEST_CASE("a batch script that runs alone draws every job and says so") {
  const Shell shell;
  const Outcome outcome = shell.run(
      "SLURM_PROCID=0 SLURM_NTASKS=4 ifsrender fern --sweep seed=1:8:8 -q --shard auto -o "
      "'{index}.png'" +
      small);
  CHECK(shell.files().size() == 8);
  CHECK_CONTAINS(outcome.err, "shard 0/1, with 8 of the 8 jobs, from SLURM_PROCID=0");
}

TEST_CASE("a shard from an array is named with its variables or refused for its true cause") {
  const Shell shell;
  const std::string run =
      " SLURM_ARRAY_TASK_ID=2 SLURM_ARRAY_TASK_COUNT=4 ifsrender fern -q --shard auto" + small;
  CHECK_CONTAINS(shell.run(run).err, "shard 2/4, with 0 of the 1 jobs, from SLURM_ARRAY_TASK_ID=2");
  shell.refuses("SLURM_ARRAY_TASK_MAX=6" + run, "does not say which 4 indices from 0 to 6");
}

TEST_CASE("a resumed run draws what is missing or cut short and warns of what is different") {
  const Shell shell;
  shell.ok("ifsrender fern koch levy" + small + "&& cp levy.png whole && truncate -s -20 levy.png");
  shell.ok("ifsrender koch --seed 9" + small + "&& touch dragon.png && echo kept > tree.png");
  const Outcome outcome =
      shell.run("ifsrender fern koch levy dragon tree carpet --skip-existing --json" + small);
  CHECK(outcome.status == 0);
  CHECK_CONTAINS(outcome.out, R"("file":"fern.png","skipped":true)");
  CHECK(std::ranges::count(outcome.err, '\n') == 2);
  CHECK_CONTAINS(outcome.err,
                 "koch.png was skipped, but it has another recipe: seed was 9 and is 0");
  CHECK_CONTAINS(outcome.err, "tree.png was skipped, but this is not a PNG");
  CHECK(shell.read("tree.png") == "kept\n");
  shell.ok("cmp whole levy.png && test -s dragon.png && test -s carpet.png");
}
