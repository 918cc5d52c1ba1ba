// Printing a job's report: its messages on stderr, and its line of JSON on stdout.
#pragma once

#include "cli/console.hpp"
#include "run/report.hpp"

namespace ifsrender::cli {

Value as_json(const Report& report);

void print_report(const Report& report, bool wants_json, Console& console);

}  // namespace ifsrender::cli
