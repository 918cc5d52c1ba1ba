// The commands, each in a file of its own.
#pragma once

#include "run/batch.hpp"

namespace ifsrender::cli {

Status run_render(const Arguments& arguments, Console& console);
Status run_list(const Arguments& arguments, Console& console);
Status run_show(const Arguments& arguments, Console& console);
Status run_info(const Arguments& arguments, Console& console);
Status run_points(const Arguments& arguments, Console& console);
Status run_check(const Arguments& arguments, Console& console);
Status run_compare(const Arguments& arguments, Console& console);
Status run_dataset(const Arguments& arguments, Console& console);

}  // namespace ifsrender::cli
