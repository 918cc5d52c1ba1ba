// Drawing all of a batch's pictures on one sheet, with a caption under each.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include "run/batch.hpp"

namespace ifsrender {

/// The sheet's cell size, heading and background. The first valid job gives the defaults.
Options sheet_style(const Batch& batch);

/// A job that fails leaves its cell blank. Returns nothing if every job fails, or if the run is
/// resuming and `file` exists. `inspect` may add to the report of each job that was drawn.
std::optional<Image> draw_sheet(Batch& batch, const std::string& file,
                                const std::function<void(const Job&, Report&)>& inspect = {});

/// The same, as the text of an SVG file.
std::optional<std::string> draw_svg_sheet(Batch& batch, const std::string& file);

}  // namespace ifsrender
