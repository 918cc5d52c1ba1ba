// Error, as the share of the ink that is in the wrong pixel against a very long orbit.

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <string>
#include <vector>
#include "base/format.hpp"
#include "bench.hpp"
#include "os/machine.hpp"
#include "preset/builtin.hpp"
#include "support/systems.hpp"

namespace ifsrender::bench {
namespace {

using namespace testing;

struct Case {
  std::string input;
  std::string settings = {};
  double ratio = 0;
};

std::vector<Case> varied_systems() {
  std::vector<Case> cases;
  for (const Builtin& preset : builtin_presets()) cases.push_back({std::string(preset.name)});
  for (const double ratio : {-0.6, 0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95}) {
    cases.push_back({"sierpinski", format_text("polygon.ratio={}", ratio)});
  }
  for (int sides = 4; sides < 9; ++sides) {
    cases.push_back({"square", format_text("polygon.sides={} polygon.forbid=1", sides)});
  }
  for (int turns = 2; turns < 7; ++turns) {
    cases.push_back(
        {format_text(R"({{"maps":[{{"rotate":{}}},{{"scale":0.45,"rotate":20,"offset":[1,0]}}]}})",
                     360 / turns)});
  }
  Random random(2);
  for (int i = 0; i < 40; ++i) {
    cases.push_back({random_preset(random)});
    cases.push_back({random_preset(random, 0.4 + 0.0125 * i)});
  }
  return cases;
}

void print_time_to_error(const Counts& reference, const std::string& method, double goal) {
  for (std::uint64_t samples = 250'000;; samples += samples / 4) {
    const Scene scene =
        scene_of("fern", format_text("size=512 method={} samples={}", method, samples));
    const auto start = std::chrono::steady_clock::now();
    const Counts counts = counts_of(scene);
    const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;
    if (total_variation(counts, reference) > goal) continue;
    return print_row(
        format_text("  {} reaches {}% on one core", method, 100 * goal),
        format_text("at {:.2g} samples, in {:.1f} ms", static_cast<double>(samples), time.count()));
  }
}

}  // namespace

void measure_noise() {
  std::vector<Case> cases = varied_systems();
  Threads(usable_cores()).for_each(cases.size(), [&](std::size_t i, std::size_t) {
    cases[i].ratio =
        error_ratio(scene_of(cases[i].input, "size=256 samples=2e6 " + cases[i].settings), 50);
  });
  std::ranges::sort(cases, {}, &Case::ratio);
  print_ratio(format_text("error against the orbit's, median of {} systems", cases.size()),
              cases[cases.size() / 2].ratio);
  print_ratio("the same, worst", cases.back().ratio);

  const Counts reference = counts_of("fern", "size=512 method=orbit samples=2e9 seed=1");
  const double orbit = total_variation(counts_of("fern", "size=512 method=orbit"), reference);
  const double stratified = total_variation(counts_of("fern", "size=512"), reference);
  print_row("fern, 512 x 512, 1e7, ink in the wrong pixel",
            format_text("{:.2f}%, the orbit {:.2f}%", 100 * stratified, 100 * orbit));
  print_ratio("  their ratio", stratified / orbit);
  for (const char* method : {"stratified", "orbit"}) print_time_to_error(reference, method, 0.01);
}

}  // namespace ifsrender::bench
