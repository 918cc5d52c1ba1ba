// Checking a whole batch against a folder of golden images.
#pragma once

#include "run/batch.hpp"
#include "run/golden/checker.hpp"

namespace ifsrender {

/// The batch gets a report for each job, and for each orphan that counts as a failure.
void check_goldens(Batch& batch, const CheckOptions& options);

}  // namespace ifsrender
