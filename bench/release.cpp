// Today's program beside the last release and flam3-render, on the same jobs.
#include <cstdlib>
#include <span>
#include <string>
#include <vector>
#include "base/format.hpp"
#include "bench.hpp"
#include "peer.hpp"
#include "support/systems.hpp"

namespace ifsrender::bench {

namespace {

struct Row {
  std::string what;
  Command command;
  int rounds;
  /// It is empty where flam3-render cannot draw the job.
  /// flam3-render is slow, so it does only this share of the work, and its time is scaled up.
  std::vector<Command> peer;
  double peer_share = 1;
};

std::string flames_of(std::span<const std::string> presets, int side, double samples) {
  std::string flames;
  for (const std::string& preset : presets) flames += flame_of(preset, {side, side}, samples);
  return flames;
}

std::vector<Row> rows() {
  const RandomBatch batch = write_random_batch(1000);
  const std::string listed = " -o out/{name}.png --from-file " + batch.list;
  const std::span<const std::string> some = std::span(batch.presets).first(40);
  const std::vector<std::string> morphed = {"fern", "dragon", "sierpinski"};
  const std::string slow = R"({"polygon": {"sides": 3, "ratio": 0.999}})";
  return {{"fern, 1024 x 1024, 1e7",
           ours("fern -n 1e7"),
           31,
           {flam3("fern", flame_of("fern", {1024, 1024}, 1e7), 2)}},
          {"pentagon, in colour",
           ours("pentagon"),
           31,
           {flam3("pentagon", flame_of("pentagon", {1024, 1024}, 1e7), 2)}},
          {"a fine fern, A3 at 600 dpi",
           ours("fern --quality fine -s A3 --dpi 600"),
           3,
           {flam3("print", flame_of("fern", {701, 992}, 3.3e7), 2)},
           0.01},
          {"a fine tree-natural, 2160p", ours("tree-natural --quality fine -s 2160p"), 5, {}},
          {"pythagoras, 2160p", ours("pythagoras -s 2160p"), 5, {}},
          {"a morph of 119 frames as a GIF, 480 x 480",
           ours("fern dragon sierpinski --morph 60 -s 480 -o out/m.gif"),
           3,
           {flam3("frames", flames_of(morphed, 480, 6.5e6), 2)},
           3.0 / 119},
          {"10,000 color dataset pictures as tars",
           "ifsrender dataset -q -j 2 --classes 100 --per-class 100 --layout tar -o out/set",
           3,
           {}},
          {"1000 random systems, 362 x 362, 2e5",
           ours("-s 362 -n 2e5" + listed),
           15,
           {flam3("a", flames_of(some.first(20), 362, 2e5), 1),
            flam3("b", flames_of(some.last(20), 362, 2e5), 1)},
           0.04},
          {"the same at 16 x 16, 1e3, on one thread",
           ours("-s 16 -n 1e3 -j 1" + listed),
           15,
           {flam3("c", flames_of(some, 16, 1e3), 1)},
           0.04},
          {"fern, 8192 x 8192, 1e8",
           ours("fern -s 8192 -n 1e8"),
           5,
           {flam3("poster", flame_of("fern", {4096, 4096}, 2.5e7), 2)},
           0.25},
          {"Sierpinski at ratio 0.999, 2e8",
           ours("sierpinski --set polygon.ratio=0.999 -n 2e8"),
           5,
           {flam3("slow", flame_of(slow, {1024, 1024}, 4e7), 2)},
           0.2},
          {"fern, 8 x 8, 1e3",
           ours("fern -s 8 -n 1e3"),
           31,
           {flam3("tiny", flame_of("fern", {8, 8}, 1e3), 2)}},
          {"fern by the plain loop, 1e7",
           ours("fern --method orbit"),
           9,
           {flam3("fern", flame_of("fern", {1024, 1024}, 1e7), 2)}}};
}

}  // namespace

void measure_against_release() {
  const char* const released = std::getenv("RELEASED");
  if (released == nullptr || *released == '\0')
    return print_row("skipped", "the git history does not have the last release");
  for (const Row& row : rows()) {
    const std::vector<Cost> costs =
        race({{row.command}, {format_text("{}/program/{}", released, row.command)}}, row.rounds);
    print_row(row.what, describe(costs[0]));
    print_row(
        "  the last release",
        format_text("{}; we are {:.2f} x as fast, with {:.2f} x the bytes", describe(costs[1]),
                    costs[1].seconds / costs[0].seconds, costs[0].bytes / costs[1].bytes));
    if (row.peer.empty()) continue;
    const double peer = race({row.peer}, 1).front().seconds / row.peer_share;
    print_row("  flam3-render", format_text("{:.0f} ms; we are {:.0f} x as fast", 1e3 * peer,
                                            peer / costs[0].seconds));
  }
}

}  // namespace ifsrender::bench
