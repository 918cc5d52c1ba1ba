// Turning the command line into the typed values that the run layer takes.
#pragma once

#include "cli/arguments.hpp"
#include "run/golden/verdict.hpp"
#include "run/request.hpp"
#include "sample/sampler.hpp"

namespace ifsrender::cli {

/// From `--threads`, `--json` and IFSRENDER_SIMD.
Resources resources_for(const Arguments& arguments);

Tolerance tolerance_for(const Arguments& arguments);

/// Throws on any value that is bad whatever the input, and on flags that do not go together.
Request request_for(const Arguments& arguments, Progress& progress);

}  // namespace ifsrender::cli
