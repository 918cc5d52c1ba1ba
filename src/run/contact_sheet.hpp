// Drawing all of a run's pictures on one sheet.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "run/batch.hpp"

namespace ifsrender::cli {

/// What `{name}` stands for in the sheet's own file name, put into `pattern`.
std::string sheet_file(const JobList& jobs, std::string pattern,
                       std::string_view name_for_many = "sheet");

/// A job that fails leaves its cell blank. None if every job fails, or if `--skip-existing` finds
/// the sheet in `file`, where it will go. `inspect` may add to the report of each job that was
/// drawn.
std::optional<Image> draw_sheet(Batch& batch, const Arguments& arguments, const std::string& file,
                                const std::function<void(const Job&, Report&)>& inspect = {});

/// The look of the sheet, from the first job that can be read.
Options style_of(const JobList& jobs, const Arguments& arguments);

/// `draw_sheet`, as the text of an SVG file.
std::optional<std::string> draw_svg_sheet(Batch& batch, const Arguments& arguments,
                                          const std::string& file);

}  // namespace ifsrender::cli
