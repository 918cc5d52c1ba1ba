// Writing a fitted model as a preset that lines up with the picture, and has its colours.
#pragma once

#include "fit/tidy/rounding.hpp"
#include "preset/document.hpp"

namespace ifsrender::fitting {

Value preset_for(const TidyModel& tidy, const Scan& scan, const Figure& figure,
                 const Subject& subject);

}  // namespace ifsrender::fitting
