
#include <algorithm>
#include <cstdio>
#include <exception>
#include <string_view>
#include <utility>
#include <vector>
#include "base/fail.hpp"
#include "base/format.hpp"
#include "bench.hpp"
#include "os/machine.hpp"
#include "process.hpp"
#include "sample/kernels.hpp"

namespace ifsrender::bench {

void print_row(std::string_view what, std::string_view result) {
  fmt::print("{:<62} {}\n", what, result);
  std::fflush(stdout);
}

void print_ratio(std::string_view what, double value) {
  print_row(what, format_text("{:.3g} x", value));
}

}  // namespace ifsrender::bench

int main(int argc, char** argv) {
  using namespace ifsrender;
  using namespace ifsrender::bench;
  try {
    const std::vector<std::string_view> wanted(argv + 1, argv + argc);
    const std::vector<std::pair<std::string_view, void (*)()>> sections = {
        {"release", measure_against_release},
        {"main", measure_main_job},
        {"rates", measure_rates},
        {"batch", measure_batch},
        {"kinds", measure_kinds},
        {"noise", measure_noise},
        {"fine", measure_fine},
        {"animations", measure_animations},
        {"datasets", measure_datasets},
        {"art", measure_art},
        {"fit", measure_fit}};
    for (const std::string_view name : wanted) {
      if (std::ranges::none_of(sections, [&](const auto& s) { return s.first == name; })) {
        fail("there is no section {}", name);
      }
    }
    fmt::print("2 of {} cores, {}\n", usable_cores(), choose_kernels().name);
    for (const auto& [name, measure] : sections) {
      if (!wanted.empty() && std::ranges::count(wanted, name) == 0) continue;
      fmt::print("\n== {}\n", name);
      if (!run_apart(measure)) return 2;
    }
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
