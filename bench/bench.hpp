// The sections of the benchmark. Each prints rows of docs/figures.md, and writes in the current
// folder.
#pragma once

#include <string_view>

namespace ifsrender::bench {

void measure_main_job();
void measure_rates();
void measure_batch();
void measure_kinds();
void measure_noise();

void print_row(std::string_view what, std::string_view result);

enum class Better { higher, lower };

/// Prints the value with whether it reaches the target.
void print_target(std::string_view what, double value, Better better, double target);

}  // namespace ifsrender::bench
