// A write that fails at any point gives exit code 2, and leaves the old file.
#include "properties/cases.hpp"

namespace ifsrender::testing {
namespace {

TEST_CASE("property: a write that fails at any point leaves the old file, in every format",
          "[linux]") {
  const std::string still = "fern -s 150 -n 1e5";
  const std::string moving = "fern --sweep seed=1:8 -s 200 -n 2e4 --quality standard";
  const std::vector<std::pair<std::string, std::string>> outputs = {
      {still, "a.png"},
      {still, "a.jpg"},
      {still, "a.npy"},
      {"koch --stage 4", "a.svg"},
      {moving, "a.gif"},
      {moving, "a.apng"},
      {moving, "a.mp4"},
      {moving, "a.webm"},
      {"fern koch --sheet -n 1e4", "sheet.png"},
      {"koch dragon --stage 3 --sheet", "sheet.svg"},
      {"show fern", "a.json"},
      {"points fern -n 9000", "a.csv"}};
  const Shell shell;
  std::vector<int> sizes;
  for (const auto& [job, file] : outputs) {
    shell.ok(format_text("ifsrender {} -o {}", job, file));
    sizes.push_back(static_cast<int>(shell.read(file).size()));
    shell.write(file, "old");
  }
  for_each_case(36, [&](Dice& dice, int number) {
    const auto& [job, file] = outputs[number % outputs.size()];
    const int size = sizes[number % outputs.size()];
    // The last bytes matter most, since a video's index is written there.
    const int limit =
        dice.one_in(2) ? dice.whole(0, size - 1) : size - dice.whole(1, std::min(size, 300));
    const std::string portable = dice.any({"", "IFSRENDER_PORTABLE=1"});
    shell.refuses(format_text("{} prlimit --fsize={} ifsrender {} -o {} 2>&1 | cat >&2", portable,
                              limit, job, file),
                  "ifsrender: ");
    CHECK(shell.read(file) == "old");
  });
}

}  // namespace
}  // namespace ifsrender::testing
