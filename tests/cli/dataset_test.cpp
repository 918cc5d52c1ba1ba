// The dataset command's files, as tar and pngcheck read them.
#include <string>
#include "support/catch.hpp"
#include "support/shell.hpp"

namespace ifsrender::testing {
namespace {

const std::string small_set = "ifsrender dataset --classes 5 --per-class 7 --val 2 -s 32 -n 5e3 ";

TEST_CASE("a dataset's folders have exactly their pictures, and the classes can be drawn") {
  const Shell shell;
  CHECK_CONTAINS(shell.ok(small_set + "-o set --json"), R"("written":45)");
  CHECK(shell.ok("ls -A set") == "classes.ifs\ndataset.json\ntrain\nval\n");
  CHECK(shell.ok("ls -A set/val") == "00000\n00001\n00002\n00003\n00004\n");
  CHECK(shell.ok("ls -A set/val/00004") == "0000.png\n0001.png\n");
  CHECK(shell.ok("pngcheck set/*/*/*.png | grep -c '32x32, 24-bit RGB'") == "45\n");
  CHECK(shell.ok("md5sum set/*/*/*.png | cut -c-32 | sort -u | wc -l") == "45\n");
  CHECK(shell.ok("ifsrender set/classes.ifs --all -s 16 -n 1e3 -o drawn/ && ls drawn | wc -l") ==
        "5\n");
}

TEST_CASE("a smaller dataset is the start of a larger one") {
  const Shell shell;
  shell.ok(small_set + "-o large && " + small_set + "--classes 2 --per-class 3 -o small");
  shell.ok("cd small && for file in */*/*.png; do cmp $file ../large/$file || exit 1; done");
}

TEST_CASE("tars hold the folders' pictures with their labels, shuffled across the classes") {
  const Shell shell;
  shell.ok(small_set + "-o set && " + small_set + "--layout tar --per-tar 20 -o tars");
  CHECK(shell.ok("ls tars") ==
        "classes.ifs\ndataset.json\ntrain-000000.tar\ntrain-000001.tar\nval-000000.tar\n");
  CHECK(shell.ok("tar -tf tars/train-000000.tar | cut -d. -f1 | uniq | wc -l") == "20\n");
  CHECK(std::stoi(shell.ok("tar -tf tars/train-000000.tar | cut -c-5 | uniq | wc -l")) > 10);
  CHECK(shell.ok(R"(cat tars/train-*.tar | tar -xi
      for png in *.png; do
        cmp $png set/train/${png/_//} && [[ $(cat ${png%png}cls) == $((10#${png%_*})) ]] && echo
      done | wc -l)") == "35\n");
}

TEST_CASE("one process, three shards, and a killed and resumed run write the same dataset") {
  const std::string command = small_set + "--per-class 200 " +
                              GENERATE("", "--layout tar --per-tar 100", "--style fractaldb");
  const Shell shell;
  shell.ok(command + " -j 1 -o one");
  shell.ok("for i in 0 1 2; do " + command +
           " --shard $i/3 -o shards & done; wait; diff -r one shards");
  shell.ok(command + " -j 1 -o killed &\n" +
           "until [[ -e killed/train/00000/0001.png || -e killed/train-000000.tar ]]; do :; done\n"
           "kill -9 $!; wait; true");
  const std::string summary = shell.ok(command + " --skip-existing --json -o killed");
  CHECK(summary.find(R"("skipped":0)") == std::string::npos);
  // On Windows, a kill just as a file is renamed can leave its temporary file.
  shell.ok("diff -r -x '.ifsrender-*.tmp' one killed");
}

TEST_CASE("a dataset's summary gives the bytes of the files that it wrote") {
  const Shell shell;
  const std::string layout = GENERATE("folder", "tar");
  const std::string reported =
      shell.ok(small_set + "-o set --json --layout " + layout + R"( | grep -oP '"bytes":\K\d+')");
  CHECK(reported == shell.ok("find set -name '*.png' -o -name '*.tar' | xargs cat | wc -c"));
}

TEST_CASE("a folder with another dataset is refused, and left as it was") {
  const Shell shell;
  shell.ok(small_set + "-o set && cp -r set copy && mkdir -p other/train");
  shell.refuses(small_set + "-o set --seed 1 --skip-existing", "seed 0, not 1");
  shell.refuses(small_set + "-o set --layout tar", "layout");
  shell.refuses(small_set + "-o other", "no dataset.json");
  shell.refuses("ifsrender dataset --style colour -o new", "color");
  shell.refuses("ifsrender dataset --classes 1e9 -o new", "--classes");
  shell.refuses("ifsrender dataset fern koch --classes 3 -o new", "each system is a class");
  shell.refuses("ifsrender dataset", "-o DIR");
  shell.ok("diff -r set copy");
}

TEST_CASE("a write that fails leaves nothing half done in a dataset, and the run resumes",
          "[linux]") {
  const std::string command =
      small_set + "-s 128 " + GENERATE("", "--layout tar --per-tar 10") + " -o ";
  const Shell shell;
  const Outcome full = shell.run("trap '' XFSZ; ulimit -f 4; " + command + "set");
  CHECK(full.status == 2);
  CHECK_CONTAINS(full.err, "too large");
  CHECK(shell.ok("find set -type f | sort") == "set/classes.ifs\nset/dataset.json\n");
  shell.ok(command + "set --skip-existing && " + command + "whole && diff -r set whole");
}

TEST_CASE("each input is a class, whatever its kind of system") {
  const Shell shell;
  shell.ok(
      "ifsrender dataset fern tree square-no-repeat --per-class 2 --style plain -s 40x24 -o set");
  CHECK(shell.ok("pngcheck set/train/*/*.png | grep -c '40x24, 8-bit grayscale'") == "6\n");
}

}  // namespace
}  // namespace ifsrender::testing
