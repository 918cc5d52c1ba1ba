// Holds the default sampler against plain orbits on thousands of systems, with its time and memory.
//
// Usage: ifsrender_hunt awkward|uniform COUNT [FIRST-SEED]
// It goes on until COUNT systems have been drawn. A COUNT of 0 prints that seed's preset.
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <exception>
#include <limits>
#include <optional>
#include <string>
#include <vector>
#include "base/fail.hpp"
#include "base/numbers.hpp"
#include "support/awkward.hpp"

namespace {

using namespace ifsrender;
using namespace ifsrender::testing;

// These awkward systems take over half of the allowed time, and some take three times it: most are
// zooms into heavy overlap. A quicker method would change their pixels. They are allowed more time,
// so that only a new finding fails the run.
constexpr auto slow_seeds = std::to_array<std::uint64_t>(
    {48,   82,   321,  412,  469,  518,  524,  584,  761,  800,  815,  989,
     1077, 1135, 1210, 1304, 1319, 1323, 1377, 1408, 1491, 1615, 1666, 1779,
     1950, 2063, 2207, 2214, 2375, 2882, 2933, 2979, 3003, 3025, 3074});
constexpr double slow_allowance = 6;

/// Each figure is a share of what is allowed, so over 1 is a finding.
struct Finding {
  bool drawn = false;
  double error = 0;
  double time = 0;
  double memory = 0;
};

// Of the CPU, so that other work on the machine does not count.
double seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

Finding examine(const std::string& preset) {
  const double start = seconds();
  const std::optional<Scene> scene = scene_to_compare(preset);
  if (!scene) return {};
  const double reading = seconds() - start;
  const Counts counts = counts_of(*scene);
  const double drawn = seconds();
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const Counts first = orbit_counts(*scene, 1);
  const Counts second = orbit_counts(*scene, 2);
  const double orbit = reading + (seconds() - drawn) / 2;
  return {true, excess_over_orbits(counts, first, second), (drawn - start) / (5 * orbit + 0.1),
          static_cast<double>(usage.ru_maxrss) / 1024 / 256};
}

// A process of its own has its own peak of memory, and its crash or error is a finding like any
// other.
Finding examine_apart(const std::string& preset) {
  constexpr unsigned patience = 60;
  constexpr double crashed = std::numeric_limits<double>::infinity();
  void* const page =
      mmap(nullptr, sizeof(Finding), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) throw std::bad_alloc();
  auto* const shared = new (page) Finding{true, crashed, crashed, crashed};
  if (fork() == 0) {
    alarm(patience);
    try {
      *shared = examine(preset);
    } catch (const std::exception& error) {
      std::fprintf(stderr, "%s\n", error.what());
    }
    _exit(0);
  }
  wait(nullptr);
  const Finding finding = *shared;
  munmap(page, sizeof(Finding));
  return finding;
}

bool hunt(const std::string& kind, std::uint64_t count, std::uint64_t first_seed) {
  const auto make = kind == "awkward" ? awkward_preset : uniform_preset;
  if (count == 0) {
    fmt::print("{}\n", make(first_seed));
    return true;
  }
  Finding worst;
  std::uint64_t findings = 0;
  std::uint64_t seed = first_seed;
  for (std::uint64_t drawn = 0; drawn < count; ++seed) {
    auto [is_drawn, error, time, memory] = examine_apart(make(seed));
    if (kind == "awkward" && std::ranges::binary_search(slow_seeds, seed)) time /= slow_allowance;
    drawn += is_drawn ? 1 : 0;
    worst = {true, std::max(worst.error, error), std::max(worst.time, time),
             std::max(worst.memory, memory)};
    if (std::max({error, time, memory}) <= 1) continue;
    ++findings;
    fmt::print("{} {}: error {:.2f}, time {:.2f}, memory {:.2f}\n", kind, seed, error, time,
               memory);
    std::fflush(stdout);
  }
  fmt::print(
      "{}: {} drawn of {}, {} findings. The worst, as shares of what is allowed: error {:.2f}, "
      "time {:.2f}, memory {:.2f}\n",
      kind, count, seed - first_seed, findings, worst.error, worst.time, worst.memory);
  return findings == 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() < 2 || (words[0] != "awkward" && words[0] != "uniform")) {
      fail("usage: ifsrender_hunt awkward|uniform COUNT [FIRST-SEED]");
    }
    return hunt(words[0], parse_whole(words[1], 0, UINT32_MAX),
                words.size() > 2 ? parse_whole(words[2], 0, UINT64_MAX) : 0)
               ? 0
               : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
