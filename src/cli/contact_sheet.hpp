// Drawing all of a run's pictures on one sheet.
#pragma once

#include <optional>

#include "cli/batch.hpp"

namespace ifsrender::cli {

/// What `{name}` stands for in the sheet's own file name, put into `pattern`.
std::string sheet_file(const JobList& jobs, std::string pattern);

/// A job that fails leaves its cell blank. None if every job fails. `file` is where it will go.
std::optional<Image> draw_sheet(Batch& batch, const Arguments& arguments, const std::string& file);

}  // namespace ifsrender::cli
