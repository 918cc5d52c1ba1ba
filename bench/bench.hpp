// The sections of the benchmark. Each prints rows of docs/benchmarks.md, and writes in the current
// folder.
#pragma once

#include <string_view>

namespace ifsrender::bench {

void measure_against_release();
void measure_main_job();
void measure_rates();
void measure_batch();
void measure_kinds();
void measure_noise();
void measure_fine();
void measure_animations();
void measure_art();
void measure_datasets();
void measure_fit();

void print_row(std::string_view what, std::string_view result);

/// Prints how many times one figure is another.
void print_ratio(std::string_view what, double value);

}  // namespace ifsrender::bench
