// Training pictures, beside the time that the last release takes for 1e5 points of the plain orbit.
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <string>
#include <vector>
#include "base/format.hpp"
#include "bench.hpp"
#include "dataset/training_set.hpp"
#include "ifsrender/dataset.hpp"
#include "process.hpp"

namespace ifsrender::bench {
namespace {

template <class Action>
double seconds_for(Action action) {
  const auto start = std::chrono::steady_clock::now();
  action();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// The difference between two runs leaves out their fixed costs. Zero without that release.
double orbit_seconds() {
  const char* const released = std::getenv("RELEASED");
  if (released == nullptr || *released == '\0') return 0;
  const auto orbit = [&](const char* samples) {
    return format_text("{}/program/ifsrender fern --method orbit -s 224 -j 1 -q -n {} -o out/a.png",
                       released, samples);
  };
  const std::vector<Cost> costs = race({{orbit("1e5")}, {orbit("1.001e8")}}, 3);
  return (costs[1].seconds - costs[0].seconds) / 1000;
}

std::string against(double seconds, double orbit) {
  return format_text("{:.3f} ms, {:.2f} x the orbit", 1e3 * seconds, seconds / orbit);
}

void print_in_memory(double orbit) {
  for (const std::string style : {"color", "plain", "fractaldb"}) {
    const Dataset data({{"classes", "200"}, {"per_class", "10"}, {"style", style}});
    const auto draw_on = [&](const Threads& threads) {
      return seconds_for([&] {
        threads.for_each(data.size(), [&](std::size_t index, std::size_t) { data.render(index); });
      });
    };
    std::array<double, 5> one{};
    std::array<double, 5> two{};
    for (std::size_t round = 0; round < one.size(); ++round) {
      one[round] = draw_on(1);
      two[round] = draw_on(2);
    }
    std::ranges::sort(one);
    std::ranges::sort(two);
    print_row("one picture from Dataset, " + style, against(one[2] / 2000, orbit));
    print_ratio("  two threads against one", one[2] / two[2]);
  }
}

Command dataset(const std::string& arguments) {
  return "ifsrender dataset -q -o out/set " + arguments;
}

void print_files(double orbit) {
  for (const std::string layout : {"folder", "tar"}) {
    const auto set = [&](const char* more) {
      return dataset(format_text("--classes 100 --layout {} {}", layout, more));
    };
    const std::vector<Cost> costs =
        race({{set("--per-class 30 -j 1")}, {set("--per-class 30 -j 2")}}, 3);
    print_row("one color picture as a PNG on one core, " + layout,
              against(costs[0].seconds / 3000, orbit));
    print_ratio("  two threads against one", costs[0].seconds / costs[1].seconds);
  }
  for (const std::string each : {"10", "100"}) {
    const Cost cost = race({{dataset("-j 2 --per-class " + each)}}, 1)[0];
    print_row(format_text("1,000 classes of {} color pictures", each),
              format_text("{}; {:.2f} GB", describe(cost), cost.bytes / 1e9));
  }
}

void print_fractaldb_classes(double orbit) {
  Random random(1);
  std::vector<double> fills;
  std::array<double, 8> with_maps{};
  double tried = 0;
  const double seconds = seconds_for([&] {
    for (; fills.size() < 1000; ++tried) {
      const ClassSystem candidate = fractaldb_candidate(random);
      if (const auto fill = fractaldb_fill(candidate, random.bits(), choose_kernels())) {
        fills.push_back(*fill);
        with_maps[candidate.system.maps.size()] += 0.1;
      }
    }
  });
  std::ranges::sort(fills);
  print_row(format_text("1,000 fractaldb classes in {:.1f} s; each candidate", seconds),
            against(seconds / tried, orbit));
  print_row("  passed, and median fill", format_text("{:.2f}%, {:.3f}", 1e5 / tried, fills[500]));
  print_row("  percent with 2 to 7 maps",
            format_text("{:.0f}", fmt::join(with_maps.begin() + 2, with_maps.end(), ", ")));
}

}  // namespace

void measure_datasets() {
  const double orbit = orbit_seconds();
  print_row("1e5 points of the last release's orbit", format_text("{:.3f} ms", 1e3 * orbit));
  print_files(orbit);
  print_in_memory(orbit);
  print_fractaldb_classes(orbit);
}

}  // namespace ifsrender::bench
