// Speed and memory, from whole processes on two threads.

#include <array>
#include <chrono>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>
#include "base/format.hpp"
#include "bench.hpp"
#include "peer.hpp"
#include "process.hpp"
#include "support/systems.hpp"

namespace ifsrender::bench {
namespace {

std::string fern_flame(int side, double samples) { return flame_of("fern", {side, side}, samples); }

SamplerReport report_on(const Scene& scene) {
  const Window window = choose_window(scene.attractor, scene.options, scene.options.size);
  return make_sampler({scene.attractor, scene.options, window})->report();
}

// The first random system with no finite bounds that is drawn from pools, or else by many orbits.
std::string unbounded_preset(bool pooled) {
  Random random(1);
  while (true) {
    std::string preset = testing::random_preset(random);
    const Scene scene = testing::scene_of(preset, "samples=3e8");
    if (scene.attractor.bounds.states.empty() && (report_on(scene).pool_size > 0) == pooled)
      return preset;
  }
}

// Increments at ready-made places in the first-level cache: no sampler that counts one by one can
// beat it.
double bare_increments_per_second() {
  constexpr int rounds = 1'000'000;
  std::vector<std::uint32_t> counts(4096);
  std::array<std::uint32_t, 1024> places{};
  Random random(0);
  for (std::uint32_t& place : places)
    place = static_cast<std::uint32_t>(below(4096, random.bits()));
  const auto start = std::chrono::steady_clock::now();
  for (int round = 0; round < rounds; ++round) {
#pragma GCC unroll 8
    for (const std::uint32_t place : places) ++counts[place];
  }
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  return std::accumulate(counts.begin(), counts.end(), 0.0) / time.count();
}

}  // namespace

void measure_main_job() {
  const std::vector<Cost> costs =
      race({{flam3("main", fern_flame(1024, 1e7), 2)},
            {ours("fern.json -n 1e7")},
            {ours("fern --center 1.9680706097454501,9.135176273725616 --zoom 1073741824")},
            {ours("sierpinski")},
            {ours("sierpinski --center 1,0 --zoom 1073741824")}},
           15);
  print_row("flam3-render, fern, 1024 x 1024, 1e7", describe(costs[0]));
  print_row("ifsrender, the same", describe(costs[1]));
  print_ratio("whole process, times as fast", costs[0].seconds / costs[1].seconds);
  print_ratio("cost of a zoom by 2^30, fern", costs[2].seconds / costs[1].seconds);
  print_ratio("cost of a zoom by 2^30, Sierpinski", costs[4].seconds / costs[3].seconds);
  const Cost poster = race({{ours("fern -s 20000 -n 1e9")}}, 1)[0];
  print_row("poster, 20000 x 20000, 1e9", describe(poster));
}

void measure_rates() {
  const std::vector<Cost> costs =
      race({{flam3("short", fern_flame(1024, 1e7), 2)},
            {flam3("long", fern_flame(1024, 1.1e8), 2)},
            {ours("fern -n 4e9")},
            {ours("fern -n 1e10 -s 8192")},
            {ours("fern -n 4e9 -j 1"), ours("fern -n 4e9 -j 1 -o out/other.png")},
            {ours("fern -n 1e8 --method orbit")}},
           5);
  // Leaving out flam3's fixed costs, and keeping ours in, favours flam3.
  const double peer = 1e8 / (costs[1].seconds - costs[0].seconds);
  print_row("flam3-render, 1024 x 1024, without its fixed costs",
            format_text("{:.0f} M samples/s", peer / 1e6));
  const auto print_rate = [&](int side, double samples, Cost cost) {
    const double rate = samples / cost.seconds;
    const double bulk =
        report_on(testing::scene_of("fern", format_text("size={} samples={}", side, samples)))
            .bulk_share;
    print_row(format_text("ifsrender, {0} x {0}, {1:.0e}, whole process", side, samples),
              format_text("{:.0f} M samples/s, {:.0f}% of them in bulk", rate / 1e6, 100 * bulk));
    print_ratio("  against flam3-render", rate / peer);
    print_ratio("  counting only samples moved one by one", rate * (1 - bulk) / peer);
  };
  print_rate(1024, 4e9, costs[2]);
  print_rate(8192, 1e10, costs[3]);
  print_ratio("two threads against two processes", costs[4].seconds / 2 / costs[2].seconds);
  print_row("the plain loop, one core", format_text("{:.0f} M samples/s", 100 / costs[5].seconds));
  print_row("bare increments, one core",
            format_text("{:.0f} M/s", bare_increments_per_second() / 1e6));
}

void measure_batch() {
  // flam3 does best on small pictures as one process a core, each with many flames.
  constexpr int flames_each = 20;
  std::string flames;
  for (int i = 0; i < flames_each; ++i) flames += fern_flame(362, 2e5);
  const std::string batch = "-s 362 -n 2e5 -o out/{name}.png --from-file ";
  const std::vector<Cost> costs = race({{flam3("a", flames, 1), flam3("b", flames, 1)},
                                        {flam3("c", fern_flame(362, 2e5), 2)},
                                        {ours(batch + write_random_batch(100).list)},
                                        {ours(batch + write_random_batch(1000).list)}},
                                       5);
  const double rate = 100 / costs[2].seconds;
  const double peer_best = 2 * flames_each / costs[0].seconds;
  print_row("flam3-render, fern, 362 x 362, 2e5, a process a picture",
            format_text("{:.1f} pictures/s", 1 / costs[1].seconds));
  print_row("flam3-render, a process a core with many flames each",
            format_text("{:.1f} pictures/s", peer_best));
  print_row("ifsrender, 100 random systems",
            format_text("{:.0f} pictures/s, {}", rate, describe(costs[2])));
  print_row("ifsrender, 1000 random systems", describe(costs[3]));
  print_ratio("against a process a picture", rate * costs[1].seconds);
  print_ratio("against a process a core", rate / peer_best);
  print_row("ten times the batch takes, times as long",
            format_text("{:.1f}", costs[3].seconds / costs[2].seconds));
}

void measure_kinds() {
  write_file("on-average.json", unbounded_preset(true));
  write_file("on-average-by-orbits.json", unbounded_preset(false));
  for (const char* input :
       {"fern", "fern --color-by map", "pentagon", "square-no-repeat --color-by density", "tree",
        "tree-natural", "tree-infinite", "on-average.json", "on-average-by-orbits.json",
        "sierpinski --set polygon.ratio=0.95", "sierpinski --set polygon.ratio=0.999"}) {
    const std::vector<Cost> costs = race({{ours(format_text("{} -n 3e8", input))},
                                          {ours(input)},
                                          {ours(format_text("{} --method orbit", input))}},
                                         3);
    print_row(input,
              format_text("{:5.0f} M samples/s at 3e8; at 1e7 {:3.0f} ms, the orbit {:3.0f} ms",
                          300 / costs[0].seconds, 1e3 * costs[1].seconds, 1e3 * costs[2].seconds));
  }
}

}  // namespace ifsrender::bench
