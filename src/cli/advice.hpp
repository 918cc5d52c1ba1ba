// Notices for someone who draws one thing by hand. A batch does not get them.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "run/report.hpp"

namespace ifsrender::cli {

/// Empty unless only the order of the rows' numbers told what they are.
std::string how_rows_were_read(const Document& document);

/// Where the job is sound, but may not be what was meant.
std::vector<std::string> advice_on(const Job& job, const Arguments& arguments);

}  // namespace ifsrender::cli
