// The commands, each in a file of its own. They fill in a request, and present the result.
#pragma once

#include "cli/console.hpp"
#include "cli/request_flags.hpp"

namespace ifsrender::cli {

Status run_render(const Arguments& arguments, Console& console);
Status run_list(const Arguments& arguments, Console& console);
Status run_show(const Arguments& arguments, Console& console);
Status run_info(const Arguments& arguments, Console& console);
Status run_points(const Arguments& arguments, Console& console);
Status run_check(const Arguments& arguments, Console& console);
Status run_compare(const Arguments& arguments, Console& console);
Status run_dataset(const Arguments& arguments, Console& console);
Status run_fit(const Arguments& arguments, Console& console);

/// The one input of `show` or `points`, with the flags applied. Throws if it is invalid.
Document read_input(const Arguments& arguments, Console& console);

}  // namespace ifsrender::cli
